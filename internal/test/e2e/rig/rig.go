// Package rig runs the real daemon against a real chain, for end-to-end tests.
//
//	r := rig.New(t, rig.Set("chain.confirmations", "2"))
//	r.Start()
//	r.Await(r.Create("/v1/attestations", body).ID, intent.Mined)
//
// Helpers fail the test on any error, so call them from its goroutine. When the
// test ends the daemon is stopped and its store is checked.
package rig

import (
	"context"
	"errors"
	"io/fs"
	"math/big"
	"os"
	"path/filepath"
	"testing"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/daemon"
	"github.com/sigrelay/sigrelay/internal/setup/deploy"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// Rig is a chain with the contracts on it, and a daemon's folder.
type Rig struct {
	*testchain.Node
	At deploy.Result
	// Proxy stands between the daemon and the node, and adds no fault until asked.
	Proxy *faultproxy.Proxy
	Dir   string
	// API is the running daemon's address. It changes with every start.
	API string

	t        testing.TB
	settings map[string]string
	tables   []string
	env      map[string]string
	log      *logBuffer
	running  *process
	// main is set on a further chain, and others on the main one.
	main   *Rig
	others []*Rig
}

// Option changes a rig before its daemon first starts.
type Option func(*Rig)

// On uses a node of the test's own, in place of an Anvil that mines each transaction.
func On(node *testchain.Node) Option { return func(r *Rig) { r.Node = node } }

// Deployed uses contracts that are on the node already.
func Deployed(at deploy.Result) Option { return func(r *Rig) { r.At = at } }

// Set is [Rig.Set] as an option.
func Set(name, value string) Option { return func(r *Rig) { r.Set(name, value) } }

// Append adds TOML, such as a [[webhooks]] table, to the end of the config.
func Append(tables string) Option { return func(r *Rig) { r.tables = append(r.tables, tables) } }

// Env sets one of the daemon's Dytallix or BRICS variables.
func Env(name, value string) Option { return func(r *Rig) { r.env[name] = value } }

// New returns a rig with every flow on. The daemon is not started.
func New(t testing.TB, options ...Option) *Rig {
	t.Helper()
	r := &Rig{t: t, Dir: t.TempDir(), settings: map[string]string{}, env: map[string]string{}, log: new(logBuffer)}
	for _, option := range options {
		option(r)
	}
	if r.Node == nil {
		r.Node = testchain.Anvil(t)
	}
	if r.At.FirstBlock == 0 {
		r.At = r.DeployAll()
	}
	r.Proxy = faultproxy.Start(t, r.URL)
	r.writeSecrets()
	t.Cleanup(r.finish)
	return r
}

// DataDir returns the folder of the daemon's store.
func (r *Rig) DataDir() string { return filepath.Join(r.Dir, "data") }

// Log returns all that the daemon has logged, over all its runs.
func (r *Rig) Log() string { return r.log.String() }

// Logs returns a contract's logs on the canonical chain, oldest first.
func (r *Rig) Logs(contract common.Address) []types.Log {
	r.t.Helper()
	logs, err := r.Eth.FilterLogs(r.t.Context(), ethereum.FilterQuery{FromBlock: new(big.Int), Addresses: []common.Address{contract}})
	r.check("read logs", err)
	return logs
}

func (r *Rig) finish() {
	if r.running != nil {
		r.Stop()
	}
	if _, err := os.Stat(r.DataDir()); !errors.Is(err, fs.ErrNotExist) && r.settings["store.postgres"] == "" {
		r.checkStore()
	}
	if r.t.Failed() {
		r.t.Logf("the end of the daemon's log:\n%s", r.log.tail(60))
	}
}

func (r *Rig) checkStore() {
	db, err := store.OpenBolt(r.DataDir())
	if err != nil {
		r.t.Errorf("open the store: %v", err)
		return
	}
	defer db.Close()
	faults, err := daemon.CheckStore(context.Background(), db)
	if err := errors.Join(append(faults, err, db.Check(context.Background()))...); err != nil {
		r.t.Errorf("the store is not sound: %v", err)
	}
}

func (r *Rig) check(doing string, err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatalf("%s: %v", doing, err)
	}
}
