package postgres

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
)

// schemaVersion is the version that schema.sql records.
const schemaVersion = 1

//go:embed schema.sql
var createSQL string

const (
	installedSQL  = `SELECT EXISTS (SELECT FROM pg_tables WHERE schemaname = 'sigrelay' AND tablename = 'version')`
	versionSQL    = `SELECT max(version) FROM sigrelay.version`
	deploymentSQL = `SELECT coalesce(max(deployment), 0) FROM sigrelay.leases WHERE name = $1`
)

// bind checks the schema and finds the deployment, on every connection:
// the database may have been upgraded or restored since the last one.
func (s *session) bind(ctx context.Context, name string, missing ifMissing) error {
	if missing == refuse {
		return s.find(ctx, name)
	}
	if err := s.requireRights(ctx, false); err != nil {
		return err
	}
	absent := s.find(ctx, name)
	if !errors.Is(absent, ErrNoDeployment) {
		return absent
	}
	if err := s.requireRights(ctx, true); err != nil || missing == rehearse {
		return cmp.Or(err, absent)
	}
	// With no arguments, pgx sends a statement as a single message.
	if _, err := s.exec(ctx, createSQL); err != nil {
		return fmt.Errorf("create the schema sigrelay: %w", err)
	}
	return s.find(ctx, name)
}

func (s *session) find(ctx context.Context, name string) error {
	var installed bool
	if err := s.scan(ctx, installedSQL, nil, &installed); err != nil {
		return err
	}
	if installed {
		var version int
		if err := s.scan(ctx, versionSQL, nil, &version); err != nil {
			return err
		}
		if version > schemaVersion {
			return fmt.Errorf("the PostgreSQL schema has version %d, and this sigrelay reads up to version %d; upgrade sigrelay", version, schemaVersion)
		}
		if err := s.scan(ctx, deploymentSQL, []any{name}, &s.deployment); err != nil {
			return err
		}
	}
	if s.deployment == 0 {
		return fmt.Errorf("%w: %q", ErrNoDeployment, name)
	}
	return nil
}
