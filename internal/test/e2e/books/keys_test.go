package books

import (
	"math/big"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/cli/verify"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// foreignAlerts wants that alert raised once for each of these trades, and for no other.
func (w *world) foreignAlerts(trades ...common.Hash) {
	w.t.Helper()
	w.CatchUp()
	const line = "msg=alert name=foreign_signature"
	for _, trade := range trades {
		testchain.Eventually(w.t, "the alert", func() bool { return strings.Contains(w.Log(), line+" about="+trade.Hex()) })
	}
	if raised := strings.Count(w.Log(), line); raised != len(trades) {
		w.t.Fatalf("%d alerts of a foreign signature; want %d", raised, len(trades))
	}
}

func (w *world) rewind() {
	w.t.Helper()
	if answer := w.Post("/v1/admin/rewind", rig.Body{"to": 1}); answer.Status != http.StatusOK {
		w.t.Fatalf("rewind: %+v", answer)
	}
	w.Mine(1)
	w.CatchUp()
}

func TestACopyOfAKeyIsFound(t *testing.T) {
	w := newWorld(t)
	sender, oracle := devnet.Account(devnet.Sender2), devnet.Account(devnet.Oracle)
	w.steal()
	w.Transfer(sender, stranger.Address(), common.Big1)
	w.Start()
	w.pay()
	// We hold this attestation and have not sent it.
	w.Post("/v1/admin/pause", rig.Body{"reason": "upkeep"})
	a, signature := w.attest(w.OpenTrade(time.Hour), 0)
	given := w.Create("/v1/relay", rig.Body{"type": "UwuAttestation", "payload": a, "signature": hexutil.Bytes(signature)})
	w.Send(stranger, w.At.Escrow, a.Calldata(signature))
	w.Await(given.ID, intent.Mined)
	w.settle()
	w.foreignAlerts()
	report := w.verify()
	finds(t, report)
	skips(t, report, verify.Release, 1, "older than the books")
	skips(t, report, verify.Transaction, 1, "older than the books")

	stolen := w.steal()
	spent := w.Transfer(sender, stranger.Address(), common.Big1)
	w.Transfer(oracle, stranger.Address(), common.Big1)
	w.settle()
	w.foreignAlerts(stolen)
	found := []string{"release " + stolen.Hex(), spent.TxHash.Hex(), "nonce 0 of " + oracle.Address().Hex()}
	finds(t, w.verify(), found...)
	if out := w.Run("verify"); out.Exit != 1 || !strings.Contains(out.Stdout, "Difference in release "+stolen.Hex()) {
		t.Errorf("got %+v", out)
	}
	w.rewind()
	w.Stop()

	// What the daemon has yet to read is no finding.
	later := w.steal()
	w.Transfer(sender, stranger.Address(), common.Big1)
	finds(t, w.verify(), found...)
	w.Start()
	w.foreignAlerts(stolen, later)
}

func TestARestoredStoreNamesItselfAsACause(t *testing.T) {
	w := newWorld(t)
	w.Start()
	backup := filepath.Join(w.Dir, "backup.db")
	if out := w.Run("db", "backup", backup); out.Exit != 0 {
		t.Fatalf("%+v", out)
	}
	lost := w.pay()
	w.Stop()
	check(t, os.Rename(backup, filepath.Join(w.DataDir(), "sigrelay.db")))
	check(t, w.Launch())
	w.foreignAlerts(lost.ObjectID)
	if !strings.Contains(w.Log(), "unless the store was restored") {
		t.Error("the alert does not name a restore")
	}
	finds(t, w.verify(), "release "+lost.ObjectID.Hex(), "transaction "+lost.TxHash.Hex())
}

func TestRetentionMakesNoFindingAndNoAlert(t *testing.T) {
	w := newWorld(t, rig.Set("store.retention", `"200ms"`))
	w.Start()
	trade := w.OpenTrade(time.Hour)
	w.Create("/v1/payments", trade.Payment(w.utr(), 0))
	testchain.Eventually(t, "retention to take the payment", func() bool {
		w.Mine(1)
		return w.TradeStatus(trade.ID) == uwu.Released && len(w.Intents("")) == 0
	})
	w.rewind()
	w.settle()
	w.foreignAlerts()
	report := w.verify()
	finds(t, report)
	skips(t, report, verify.Release, 1, "retention")
	skips(t, report, verify.Transaction, 1, "older than the books")

	stolen := w.steal()
	w.foreignAlerts(stolen)
	finds(t, w.verify(), "release "+stolen.Hex())
}

func TestOurOwnCommandsMakeNoFinding(t *testing.T) {
	w := newWorld(t)
	// The administrator's key is the daemon's too, so the rotation below sends with one of its keys.
	w.Set("keys.senders", rig.List(w.KeyRef(devnet.Sender1)))
	w.Set("keys.oracle", `"`+w.KeyRef(devnet.Admin)+`"`)
	w.Set("contracts.risk_oracle", "")
	w.Set("contracts.credit_registry", "")
	w.Set("contracts.risk_engine", "")
	w.Start()
	w.pay()
	w.settle()
	w.Stop()

	run := func(args ...string) {
		t.Helper()
		if out := w.Run(args...); out.Exit != 0 {
			t.Fatalf("%+v", out)
		}
	}
	admin := devnet.Account(devnet.Admin)
	before := w.Nonce(admin.Address())
	run("deploy", "--key", w.KeyRef(devnet.Admin))
	run("roles", "grant", "payments", stranger.Address().Hex(), "--key", w.KeyRef(devnet.Admin))
	w.Set("keys.senders", rig.List(w.KeyRef(devnet.Sender2)))
	w.Transfer(admin, devnet.Account(devnet.Sender2).Address(), big.NewInt(1e18))
	run("keys", "sweep", "--key", w.KeyRef(devnet.Sender1), "--to", stranger.Address().Hex())
	w.Start()
	w.pay()
	w.settle()
	report := w.verify()
	finds(t, report)
	skips(t, report, verify.Transaction, w.Nonce(admin.Address())-before, "deploy, roles and keys send")
	if report.Checked.Transactions != 2 {
		t.Errorf("want both senders' transactions checked; got %+v", report)
	}
}
