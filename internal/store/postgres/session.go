package postgres

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"github.com/sigrelay/sigrelay/internal/store"
)

const closeWait = time.Second

// configureSQL overrides the defaults of the server, database and role that
// would cost durability or a term, and has the server drop a client that has
// vanished. Settings that this server does not know are passed over.
const configureSQL = `
SELECT set_config('sigrelay.name', $1, false), count(set_config(name, wanted, false))
FROM pg_settings JOIN (VALUES
	('application_name', $2),
	('synchronous_commit', CASE current_setting('synchronous_commit') WHEN 'remote_apply' THEN 'remote_apply' ELSE 'on' END),
	('default_transaction_isolation', 'read committed'),
	('statement_timeout', '0'),
	('transaction_timeout', '0'),
	('lock_timeout', '0'),
	('idle_session_timeout', '0'),
	('idle_in_transaction_session_timeout', '1min'),
	('tcp_user_timeout', '1min'),
	('tcp_keepalives_idle', '30'),
	-- Every statement goes by a primary key, whatever stale statistics suggest.
	('enable_seqscan', 'off'),
	('enable_bitmapscan', 'off'),
	('jit', 'off')
) AS settings (name, wanted) USING (name)`

// parseURL never quotes the URL, nor lets through one whose password would be
// taken for a host or a database, which errors do quote.
func parseURL(url string) (*pgx.ConnConfig, error) {
	const form = "the PostgreSQL URL must look like postgres://user:password@host:5432/database"
	scheme, rest, _ := strings.Cut(url, "://")
	if scheme != "postgres" && scheme != "postgresql" {
		return nil, errors.New(form)
	}
	if at := strings.LastIndex(rest, "@"); at >= 0 && strings.ContainsAny(rest[:at], "@/?#") {
		return nil, errors.New(form + "; inside any part, write @ as %40, / as %2F, ? as %3F and # as %23")
	}
	config, err := pgx.ParseConfig(url)
	if err != nil {
		return nil, errors.New(form + "; check its port, its % escapes, its parameters and the files that they name")
	}
	if config.ValidateConnect == nil { // Of several hosts, find the primary.
		config.ValidateConnect = pgconn.ValidateConnectTargetSessionAttrsReadWrite
	}
	return config, nil
}

// session is one connection, bound to a deployment.
type session struct {
	conn       *pgx.Conn
	deployment int32
	options    Options
}

// ifMissing says what to do about a deployment that does not exist.
type ifMissing int

const (
	refuse ifMissing = iota
	create
	// rehearse refuses, but first wants all the rights that create does.
	rehearse
)

func (db *DB) connect(ctx context.Context, missing ifMissing) (*session, error) {
	// Each host gets its share of the time, or a silent one would hide the rest.
	config := db.config.Copy()
	if config.ConnectTimeout == 0 {
		config.ConnectTimeout = db.options.queryTimeout() / 2
	}
	// A pooler would set this on a shared session before we could tell that it is one.
	application := cmp.Or(config.RuntimeParams["application_name"], "sigrelay")
	delete(config.RuntimeParams, "application_name")
	conn, err := pgx.ConnectConfig(ctx, config)
	if err != nil {
		return nil, classify(err)
	}
	s := &session{conn: conn, options: db.options}
	if err = s.requireOwnSession(ctx, config); err == nil {
		_, err = s.exec(ctx, configureSQL, db.name, application)
	}
	if err == nil {
		err = s.bind(ctx, db.name, missing)
	}
	if err != nil {
		s.close()
		return nil, err
	}
	return s, nil
}

func (s *session) close() {
	ctx, cancel := context.WithTimeout(context.Background(), closeWait)
	defer cancel()
	_ = s.conn.Close(ctx) // The socket is closed either way.
}

// exec runs a short statement, and reports whether it found a row to act on.
func (s *session) exec(ctx context.Context, sql string, args ...any) (bool, error) {
	ctx, cancel := context.WithTimeout(ctx, s.options.queryTimeout())
	defer cancel()
	tag, err := s.conn.Exec(ctx, sql, args...)
	return tag.RowsAffected() > 0, classify(err)
}

// scan runs a short query that gives one row.
func (s *session) scan(ctx context.Context, sql string, args []any, into ...any) error {
	ctx, cancel := context.WithTimeout(ctx, s.options.queryTimeout())
	defer cancel()
	return classify(s.conn.QueryRow(ctx, sql, args...).Scan(into...))
}

// The SQLSTATE codes that we tell apart.
const (
	invalidAuthorization  = "28000"
	invalidPassword       = "28P01"
	unknownDatabase       = "3D000"
	insufficientPrivilege = "42501"
	lockNotAvailable      = "55P03"
)

func sqlState(err error) string {
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		return refusal.Code
	}
	return ""
}

// classify marks an error as [store.ErrUnavailable], unless only a change of
// settings can cure it.
func classify(err error) error {
	if err == nil {
		return nil
	}
	switch sqlState(err) {
	case invalidAuthorization, invalidPassword, unknownDatabase, insufficientPrivilege:
		return fmt.Errorf("PostgreSQL: %w", err)
	default:
		return fmt.Errorf("%w: PostgreSQL: %w", store.ErrUnavailable, err)
	}
}
