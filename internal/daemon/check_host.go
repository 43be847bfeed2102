package daemon

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/observe/audit"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/store/postgres"
)

// hostCheck looks for what would stop [Run] apart from the chain. It leaves everything as it is.
type hostCheck struct {
	loaded
	check.Checker
}

func checkHost(ctx context.Context, l loaded) []check.Finding {
	c := &hostCheck{loaded: l}
	c.checkDataDir()
	c.checkPort(ctx, c.inspectStore(ctx))
	c.checkSeed()
	c.checkReaders()
	for i, receiver := range l.secrets.receivers {
		for _, flaw := range receiver.Flaws() {
			c.Fault(check.Warning, settings.Indexed("webhooks", i)+".secret", flaw.Message, flaw.Fix)
		}
	}
	return c.Findings
}

// Leads reports whether some daemon, on whatever host, can be seen to have the config's database.
func Leads(ctx context.Context, cfg *config.Config) bool {
	return (&hostCheck{loaded: loaded{cfg: cfg.Root(), secrets: &secrets{}}}).inspectStore(ctx)
}

func (c *hostCheck) inspectStore(ctx context.Context) (daemonRuns bool) {
	if c.cfg.Store.Postgres != "" {
		return c.inspectPostgres(ctx)
	}
	return c.inspectBolt()
}

// refuse makes a fatal finding of each line of an error. What follows a line's last semicolon is its fix.
func (c *hostCheck) refuse(topic string, err error, fix string) {
	for line := range strings.SplitSeq(strings.ReplaceAll(err.Error(), "\n\t", " "), "\n") {
		if at := strings.LastIndex(line, "; "); at >= 0 {
			c.Fault(check.Fatal, topic, line[:at], line[at+2:])
		} else {
			c.Fault(check.Fatal, topic, line, fix)
		}
	}
}

// checkDataDir makes a file in data_dir or, if that is yet to be made, in the folder that it would be made in.
func (c *hostCheck) checkDataDir() {
	dir := c.cfg.DataDir
	for _, err := os.Lstat(dir); errors.Is(err, fs.ErrNotExist) && dir != filepath.Dir(dir); _, err = os.Lstat(dir) {
		dir = filepath.Dir(dir)
	}
	trial, err := os.CreateTemp(dir, ".check-*")
	if err == nil {
		err = errors.Join(trial.Close(), os.Remove(trial.Name()))
	}
	if err == nil {
		return
	}
	level := check.Fatal
	if _, absent := os.Stat(c.boltFile()); absent == nil && c.secrets.postgres == "" {
		level = check.Warning // Only backups need another file.
	}
	c.Fault(level, "data_dir", fmt.Sprintf("no file can be made in %s: %v", dir, cmp.Or(errors.Unwrap(err), err)),
		"give the daemon's user that folder, or set another data_dir")
}

func (c *hostCheck) boltFile() string { return filepath.Join(c.cfg.DataDir, store.FileName) }

func (c *hostCheck) inspectBolt() (daemonRuns bool) {
	const topic = "data_dir"
	err := store.InspectBolt(c.boltFile(), c.admits)
	switch {
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, syscall.ENOTDIR):
		c.Pass(topic, "there is no database yet, and the first start makes one")
		return false
	case errors.Is(err, store.ErrLocked):
		daemonRuns = true
		n := readNote(c.cfg.DataDir)
		if n.Identity.ChainID == 0 {
			c.Pass(topic, "a running daemon has the database, and has left no note of its chain and contracts to compare")
			return true
		}
		if err = n.admits(c.cfg); c.cfg.Keys.Receipts == "" {
			c.Findings = append(c.Findings, retiredKey(c.cfg, n.ReceiptKey)...)
		}
	}
	switch {
	case err != nil:
		c.refuse(topic, err, "give the daemon's user the file, or restore a backup")
	case daemonRuns:
		c.Pass(topic, "a running daemon has the database, which fits the config")
	default:
		c.Pass(topic, "the database fits the config")
	}
	return daemonRuns
}

func (c *hostCheck) inspectPostgres(ctx context.Context) (daemonRuns bool) {
	const topic, fix = "store.postgres", "start PostgreSQL, or correct store.postgres"
	db, err := OpenPostgres(c.cfg, nil)
	if err != nil {
		c.refuse(topic, err, "correct store.postgres and store.name")
		return false
	}
	defer db.Close()
	lease, err := db.Inspect(ctx, slices.Concat(store.IdentityBuckets(c.cfg.ChainIDs()...), audit.KeyBuckets), func(tx store.Tx) error {
		return cmp.Or(store.Whole(tx), c.refuseFreshStart(store.Claimed(tx)), c.admits(tx))
	})
	if errors.Is(err, postgres.ErrNoDeployment) {
		if err = c.refuseFreshStart(false); err == nil {
			c.Pass(topic, "there is no deployment %q yet, and the role may create it", c.cfg.Store.Name)
			return false
		}
	}
	if err != nil {
		c.refuse(topic, err, fix)
	} else {
		c.Pass(topic, "the deployment %q fits the config, and the role has its rights", c.cfg.Store.Name)
	}
	return lease.Held
}

func (c *hostCheck) admits(tx store.Tx) error {
	if _, err := chainsFor(tx, c.cfg.Chains()...); err != nil {
		return err
	}
	c.Findings = append(c.Findings, RestoredKey(c.cfg, tx)...)
	return nil
}

func (c *hostCheck) checkPort(ctx context.Context, daemonRuns bool) {
	const topic = "api.listen"
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", c.cfg.API.Listen)
	switch taken := errors.Is(err, syscall.EADDRINUSE); {
	case err == nil:
		_ = listener.Close() // It has served its purpose.
		c.Pass(topic, "%s is free", c.cfg.API.Listen)
	case taken && daemonRuns:
		c.Pass(topic, "%s is in use, as it is while the daemon runs", c.cfg.API.Listen)
	case taken:
		c.Fault(check.Fatal, topic, c.cfg.API.Listen+" is in use, and no daemon leads this database", "stop what listens there, or set another api.listen")
	default:
		c.Fault(check.Fatal, topic, err.Error(), "set api.listen to an address of this machine, with a port that the daemon's user may open")
	}
}

func (c *hostCheck) checkSeed() {
	if seed, err := ope.ParseSeed(c.secrets.receiptSeed); err == nil {
		c.Findings = append(c.Findings, retiredKey(c.cfg, ope.NewSigner(seed).KID().String())...)
	}
}
