package postgres

import (
	"context"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"
)

// probeWait is how long a second connection may wait for a pooler to give it a session.
const probeWait = 2 * time.Second

// ErrTransactionPooler means that connections do not keep their sessions.
var ErrTransactionPooler = errors.New("store.postgres leads to a pooler in transaction or statement mode, which shares sessions among its clients; " +
	"connect to PostgreSQL directly, or set the pooler's pool_mode to session")

// requireOwnSession fails unless a connection has a server session to itself. It must come first,
// and it sets and prepares nothing, since a shared session would pass that on to other programs.
func (s *session) requireOwnSession(ctx context.Context, config *pgx.ConnConfig) error {
	own, err := s.backend(ctx)
	if err != nil || own == s.conn.PgConn().PID() { // A pooler greets its clients with an id of its own.
		return err
	}
	probing, cancel := context.WithTimeout(ctx, probeWait)
	defer cancel()
	conn, err := pgx.ConnectConfig(probing, config)
	if err != nil {
		return ctx.Err() // No room for a second client says nothing of the mode.
	}
	other := &session{conn: conn, options: s.options}
	defer other.close()
	// Whether a pooler reuses the newest free session or goes round them all, in this order of
	// turns either ours changes or the other client gets it.
	for _, asker := range []*session{s, other, s, other, other, s} {
		wait := ctx
		if asker == other {
			wait = probing
		}
		switch backend, err := asker.backend(wait); {
		case err != nil && asker == other:
			return ctx.Err() // The pool is full, though our session is idle: it is ours alone.
		case err != nil:
			return err
		case (backend == own) != (asker == s):
			return ErrTransactionPooler
		}
	}
	return nil
}

// backend returns the id of the server process that answers the session now.
func (s *session) backend(ctx context.Context) (pid uint32, err error) {
	err = s.scan(ctx, `SELECT pg_backend_pid()`, []any{pgx.QueryExecModeSimpleProtocol}, &pid)
	return pid, err
}
