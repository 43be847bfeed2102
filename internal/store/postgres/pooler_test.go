package postgres_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/sigrelay/sigrelay/internal/store/postgres"
)

// pooledSessions takes count sessions of a pooler at once, and returns what is set or prepared on them.
func (d deployment) pooledSessions(count int) (leftovers []string) {
	const query = `SELECT ARRAY(
		SELECT name || '=' || setting FROM pg_settings WHERE source = 'session'
		UNION ALL SELECT 'sigrelay.name' WHERE current_setting('sigrelay.name', true) <> ''
		UNION ALL SELECT statement FROM pg_prepared_statements)`
	for range count {
		conn := d.connect()
		defer conn.Close(d.Context())
		tx, err := conn.Begin(d.Context())
		must(d, err)
		defer tx.Rollback(d.Context()) //nolint:errcheck // It only gives the session back.
		var found []string
		must(d, tx.QueryRow(d.Context(), query, pgx.QueryExecModeSimpleProtocol).Scan(&found))
		leftovers = append(leftovers, found...)
	}
	return leftovers
}

func TestPoolerThatSharesSessionsIsRefusedAndLeftClean(t *testing.T) {
	t.Parallel()
	for name, pool := range map[string]struct {
		sessions int
		settings []string
	}{
		"one session":  {1, []string{"default_pool_size=1"}},
		"newest first": {3, []string{"default_pool_size=3"}},
		"two in turn":  {2, []string{"default_pool_size=2", "server_round_robin=1"}},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDeployment(t)
			d.url = server.Server(t).Pooler(t, append(pool.settings, "pool_mode=transaction")...)
			before := d.pooledSessions(pool.sessions)
			_, leadErr := d.instance().Lead(t.Context())
			_, snapshotErr := d.instance().Snapshot(t.Context())
			_, inspectErr := d.instance().Inspect(t.Context(), nil, nil)
			for _, err := range []error{leadErr, snapshotErr, inspectErr} {
				if !errors.Is(err, postgres.ErrTransactionPooler) {
					t.Errorf("got %v", err)
				}
			}
			if after := d.pooledSessions(pool.sessions); !slices.Equal(before, after) {
				t.Errorf("the pooler's sessions had %q, and now have %q", before, after)
			}
		})
	}
}

func TestPoolerInSessionModeServes(t *testing.T) {
	t.Parallel()
	// A leader holds two sessions, so the smaller pool has none to spare for the test of its mode.
	for _, size := range []string{"2", "10"} {
		t.Run(size, func(t *testing.T) {
			direct := newDeployment(t)
			d := direct
			d.url = server.Server(t).Pooler(t, "pool_mode=session", "default_pool_size="+size)
			before := d.pooledSessions(2)
			term := d.instance().lead()
			must(t, errors.Join(put(term, 1), term.Resign()))
			direct.wantStored(1)
			if after := d.pooledSessions(2); !slices.Equal(before, after) {
				t.Errorf("the pooler's sessions had %q, and now have %q", before, after)
			}
		})
	}
}
