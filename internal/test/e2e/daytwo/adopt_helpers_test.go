package daytwo

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/cli/upkeep"
	"github.com/sigrelay/sigrelay/internal/setup/deploy"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func adoptMust(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// adoptRedeploy replaces the contracts that drop takes out, on the chain and in the config.
func adoptRedeploy(t *testing.T, r *rig.Rig, drop func(*deploy.Contracts)) {
	t.Helper()
	at, options := r.At, r.DeployOptions()
	options.Existing = deploy.Contracts{
		RiskOracle: at.RiskOracle, CreditRegistry: at.CreditRegistry, AttestationRegistry: at.AttestationRegistry, RiskEngine: at.RiskEngine,
		SubjectRegistry: at.SubjectRegistry, Escrow: at.Escrow, SignalRegistry: at.SignalRegistry, Multicall: &at.Multicall,
	}
	options.Token, options.TestToken = at.Token, false
	drop(&options.Existing)
	var err error
	r.At, err = deploy.Run(t.Context(), r.Client, options)
	adoptMust(t, err)
	r.At.Token = at.Token
}

func adoptNewEscrow(c *deploy.Contracts) { c.Escrow = common.Address{} }

func adoptNewRegistry(c *deploy.Contracts) {
	c.RiskOracle, c.CreditRegistry = common.Address{}, common.Address{}
}

// adoptRun runs db adopt, and fails the test unless it exits so.
func adoptRun(t *testing.T, r *rig.Rig, exit int, flags ...string) (a upkeep.Adoption) {
	t.Helper()
	got := r.Run(append([]string{"db", "adopt", "--json"}, flags...)...)
	prints(t, got, exit)
	adoptMust(t, json.Unmarshal([]byte(got.Stdout), &a))
	return a
}

// adoptUnchanged fails the test if work changes a byte of the database, or the names in its folder.
func adoptUnchanged(t *testing.T, r *rig.Rig, work func()) {
	t.Helper()
	state := func() (all string) {
		files, _ := os.ReadDir(r.DataDir())
		for _, file := range files {
			all += file.Name() + "\n"
		}
		content, _ := os.ReadFile(filepath.Join(r.DataDir(), store.FileName))
		return all + string(content)
	}
	before := state()
	if work(); state() != before {
		t.Fatal("the data folder has changed")
	}
}

// adoptEdit changes the stopped daemon's database.
func adoptEdit(t *testing.T, r *rig.Rig, edit func(store.Tx)) {
	t.Helper()
	db, err := store.OpenBolt(r.DataDir())
	adoptMust(t, err)
	defer db.Close()
	adoptMust(t, db.Update(t.Context(), func(tx store.Tx) error { edit(tx); return nil }))
}
