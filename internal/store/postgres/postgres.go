// Package postgres keeps a store in PostgreSQL, where several instances can
// share it: one leads, and the others stand by.
//
// # Leading
//
// [DB.Lead] waits for the deployment's lease and returns a [Term], which is a
// [store.Store]. The lease runs by the database's clock. Each holder gets a new
// epoch, and every commit checks it, so a leader that was frozen or cut off can
// store nothing. A leader that cannot renew the lease ends its term by its own
// clock, before the lease can pass on. A commit that fails, or whose outcome is
// unknown, ends the term too.
//
// A transaction that a leader left open, at whatever byte, does not hold up its
// successor, which has the server end that session. The server's own timeouts
// would not do: none of them runs between the messages of one statement. So all
// instances must log in as the same role, directly or through a pooler in
// session mode. One in another mode is refused.
//
// # Reading and writing
//
// Each instance has a [store.Replica] on its own disk. Transactions run on it,
// and each shared commit goes to PostgreSQL as one statement before anybody can
// see it. That statement also logs which keys changed, and a standby follows the
// log. So a takeover takes no longer for a large store. The start of a process
// does: it reads the whole deployment once before it can lead.
package postgres

import (
	"crypto/rand"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/jackc/pgx/v5"
)

const (
	defaultLease   = 6 * time.Second
	defaultHistory = 15 * time.Minute
	maxName        = 200
)

var (
	// ErrHeld means that another instance leads the deployment.
	ErrHeld = errors.New("another sigrelay leads this deployment")
	// ErrNoDeployment means that nobody has ever led under this name.
	ErrNoDeployment = errors.New("the database has no deployment of this name")
)

// Options are the settings of a [DB]. Only Dir is required.
type Options struct {
	// Dir is where replicas take their space. They leave no file there.
	Dir string
	// Instance tells people who leads. The default is the host's name and the process id.
	Instance string
	// Lease is how long a silent leader keeps its place. The default is 6 s.
	Lease time.Duration
	// History is how far a standby may fall behind before it has to read the
	// whole deployment again. The default is 15 minutes.
	History time.Duration
	Log     *slog.Logger
}

// DB is one instance's handle on one deployment. Lead, TryLead and Close are for
// one goroutine at a time; the other methods are safe for concurrent use.
type DB struct {
	config  *pgx.ConnConfig
	name    string
	options Options
	// token tells this handle's lease from that of any other, whatever its Instance.
	token    string
	follower follower
	term     *Term // The latest, over or not.
}

// Open returns a handle on the deployment called name in the database at url.
// It does not connect, so an instance can start while the database is down.
func Open(url, name string, options Options) (*DB, error) {
	config, err := parseURL(url)
	if err != nil {
		return nil, err
	}
	if name == "" || len(name) > maxName || !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl) {
		return nil, fmt.Errorf("the deployment's name %q must be 1 to %d bytes of printable text", name, maxName)
	}
	if options.Instance == "" {
		host, _ := os.Hostname() // The process id alone will do.
		options.Instance = fmt.Sprintf("%s:%d", host, os.Getpid())
	}
	if options.Lease <= 0 {
		options.Lease = defaultLease
	}
	if options.History <= 0 {
		options.History = defaultHistory
	}
	if options.Log == nil {
		options.Log = slog.New(slog.DiscardHandler)
	}
	return &DB{config: config, name: name, options: options, token: rand.Text(), follower: follower{dir: options.Dir}}, nil
}

// Close resigns, if this instance leads, and frees the replica.
func (db *DB) Close() error {
	var err error
	if db.term != nil {
		err = db.term.Resign()
	}
	return errors.Join(err, db.follower.close())
}

// Every other interval follows from the length of the lease.

func (o Options) renewEvery() time.Duration { return o.Lease / 6 }
func (o Options) pollEvery() time.Duration  { return min(o.Lease/30, 200*time.Millisecond) }
func (o Options) lockWait() time.Duration   { return min(o.Lease/12, 500*time.Millisecond) }

// localLease is how long a leader relies on a renewal: the lease, less a margin for clock drift.
func (o Options) localLease() time.Duration { return o.Lease - o.Lease/12 }

// queryTimeout is how long the server may be silent before it counts as gone.
func (o Options) queryTimeout() time.Duration { return max(o.Lease, defaultLease) }
