// Package books tests sigrelay verify, and the alert for a release that the store never signed.
package books

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/cli/upkeep"
	"github.com/sigrelay/sigrelay/internal/cli/verify"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/setup/keyfile"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/relayer"
)

const (
	finality = 5
	intents  = store.Table[intent.Intent]("intent.intents")
)

var (
	paymentsKey = devnet.Account(devnet.Payments)
	stranger    = devnet.Account(devnet.User3)
)

type world struct {
	*rig.Rig
	t    *testing.T
	utrs int
}

func newWorld(t *testing.T, options ...rig.Option) *world {
	t.Parallel()
	w := &world{Rig: rig.New(t, append(options, rig.Set("chain.finality", fmt.Sprint(finality)))...), t: t}
	w.FundSeller()
	return w
}

func (w *world) utr() string {
	w.utrs++
	return fmt.Sprintf("4%011d", w.utrs)
}

func (w *world) land(path string, body rig.Body) intent.View {
	w.t.Helper()
	return w.Await(w.Create(path, body).ID, intent.Mined)
}

func (w *world) pay() intent.View {
	w.t.Helper()
	return w.land("/v1/payments", w.OpenTrade(time.Hour).Payment(w.utr(), 0))
}

// settle mines until all that the daemon has sent is booked and final.
func (w *world) settle() {
	w.t.Helper()
	testchain.Eventually(w.t, "the daemon to finish", func() bool {
		w.Mine(finality + 1)
		w.CatchUp()
		status := w.Status()
		return status.Counts[intent.Queued]+status.Counts[intent.Sent]+status.Counts[intent.Mined] == 0 &&
			!slices.ContainsFunc(status.Senders, func(s relayer.SenderStatus) bool { return s.InFlight > 0 })
	})
}

// attest signs for a trade as whoever has a copy of the payments key.
func (w *world) attest(trade rig.Trade, risk uint8) (uwu.Attestation, []byte) {
	now := w.Head().Time
	a := uwu.Attestation{
		TradeID: trade.ID, INRAmount: trade.INRAmount, USDAmount: trade.USDAmount, PayerHash: uwu.HashVPA(rig.PayerVPA), PayeeHash: trade.PayeeHash,
		Rail: "UPI", Timestamp: now, ExpiresAt: now + uwu.Validity, EvidenceHash: trade.ID, RiskScore: risk, OracleID: paymentsKey.Address(),
	}
	return a, w.Sign(paymentsKey, uwu.Domain(w.ChainID, w.At.Escrow).Message(a.Payload()))
}

// steal releases a new trade with a copy of the payments key.
func (w *world) steal() common.Hash {
	w.t.Helper()
	a, signature := w.attest(w.OpenTrade(time.Hour), 0)
	w.Send(stranger, w.At.Escrow, a.Calldata(signature))
	return a.TradeID
}

// verify runs the command, and holds its exit status to its findings.
func (w *world) verify(args ...string) (report verify.Report) {
	w.t.Helper()
	out := w.Run(append([]string{"verify", "--json"}, args...)...)
	if err := json.Unmarshal([]byte(out.Stdout), &report); err != nil || out.Exit != min(len(report.Findings), 1) {
		w.t.Fatalf("verify: %+v", out)
	}
	return report
}

// verifyChanged verifies a copy of the stopped daemon's books, after a change to it.
func (w *world) verifyChanged(t *testing.T, change func(store.Tx)) verify.Report {
	t.Helper()
	cfg, err := config.Load(w.WriteConfig())
	check(t, err)
	books, err := upkeep.Database{Config: cfg, Connect: func() (*client.Client, error) { return nil, client.ErrNotRunning }}.Snapshot(t.Context())
	check(t, err)
	defer books.Close()
	check(t, books.Update(t.Context(), func(tx store.Tx) error { change(tx); return nil }))
	report, err := verify.Run(t.Context(), verify.Options{Config: cfg, Books: books, Keys: keyfile.ToVerify(cfg)})
	check(t, err)
	return report
}

func edit(id intent.ID, change func(*intent.Intent)) func(store.Tx) {
	return func(tx store.Tx) {
		in := intent.Get(tx, id)
		change(in)
		intents.Put(tx, id[:], *in)
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// finds wants exactly one finding for each text, which is looked for in "kind about: message".
func finds(t *testing.T, report verify.Report, texts ...string) {
	t.Helper()
	left := slices.Clone(report.Findings)
	for _, text := range texts {
		i := slices.IndexFunc(left, func(f verify.Finding) bool {
			return strings.Contains(fmt.Sprintf("%s %s: %s", f.Kind, f.About, f.Message), text)
		})
		if i < 0 {
			t.Fatalf("no finding says %q in %+v", text, report)
		}
		left = slices.Delete(left, i, i+1)
	}
	if len(left) > 0 {
		t.Fatalf("unexpected findings: %+v", left)
	}
}

// skips wants so many of a kind left unchecked for a reason with that text.
func skips(t *testing.T, report verify.Report, kind verify.Kind, count uint64, reason string) {
	t.Helper()
	if !slices.ContainsFunc(report.Unchecked, func(s verify.Skipped) bool {
		return s.Kind == kind && s.Count == count && strings.Contains(string(s.Reason), reason)
	}) {
		t.Fatalf("want %d of kind %s unchecked as %q; got %+v", count, kind, reason, report)
	}
}
