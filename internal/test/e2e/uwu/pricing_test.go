package uwu

import (
	"net/http"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/brics"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

var registryABI = bindings.NewRiskSignalRegistry()

func priceRequest(asOf uint64) rig.Body {
	return rig.Body{"obligorId": "ACME-LLC", "tenorDays": 365, "asOf": asOf, "notional": 1_000_000, "features": rig.Body{"size": 1.2}}
}

func (w *world) publish(asOf uint64) intent.View {
	w.t.Helper()
	return w.Create("/v1/signals", priceRequest(asOf))
}

func (w *world) latestSignal(portfolio common.Hash) bindings.RiskSignal {
	w.t.Helper()
	return testchain.Read(w.Node, w.At.SignalRegistry, registryABI.PackLatestSignal(portfolio), registryABI.UnpackLatestSignal)
}

func (w *world) latestIsAsOf(want uint64) {
	w.t.Helper()
	if got := w.latestSignal(brics.DefaultPortfolioID).AsOf; got != want {
		w.t.Fatalf("the registry's signal is as of %d; want %d", got, want)
	}
}

func TestSignalsLandUnbatched(t *testing.T) {
	w := newWorld(t)
	// A signal from the future waits, so all of these become ready together.
	asOf := w.Head().Time + 1
	w.nextBlockAt(asOf)
	asOf += 60
	requests := map[intent.ID]rig.Body{}
	for _, portfolio := range []common.Hash{{1}, {2}, {3}} {
		request := with(priceRequest(asOf), rig.Body{"portfolioId": portfolio})
		requests[w.AwaitCode(w.Create("/v1/signals", request).ID, intent.Queued, "SIGNAL_IN_FUTURE").ID] = request
	}
	w.Stop()
	w.mineAt(asOf)
	w.Start()

	for id, request := range requests {
		tx, _, err := w.Eth.TransactionByHash(t.Context(), w.Await(id, intent.Mined).TxHash)
		if err != nil || *tx.To() != w.At.SignalRegistry {
			t.Fatalf("the signal did not go straight to the registry: %v", err)
		}
		stored := w.latestSignal(request["portfolioId"].(common.Hash))
		digest := testchain.Read(w.Node, w.At.SignalRegistry, registryABI.PackGetSignalDigest(stored), registryABI.UnpackGetSignalDigest)
		if quote := rig.Decode[struct{ Digest common.Hash }](w.Post("/v1/price", request), http.StatusOK); quote.Digest != digest {
			t.Errorf("the registry holds %+v, which is not the price that was quoted", stored)
		}
	}
	w.hasSent(3)
}

func TestASignalThatIsNotNewerIsRefused(t *testing.T) {
	w := newWorld(t)
	asOf := w.Head().Time - 10
	w.Await(w.publish(asOf).ID, intent.Mined)
	same, older, newer := w.publish(asOf), w.publish(asOf-1), w.publish(asOf+1)
	w.Await(newer.ID, intent.Mined)
	for _, signal := range []intent.View{same, older} {
		w.says(w.is(signal, intent.Rejected, "SIGNAL_REFUSED"), "StaleSignal")
	}
	w.latestIsAsOf(asOf + 1)
	w.hasSent(2)
}

func TestSignalsOutlastReorgs(t *testing.T) {
	w := newWorld(t)
	asOf := w.Head().Time - 10
	first := w.Await(w.publish(asOf).ID, intent.Mined)
	w.Reorg(1)
	w.eventually("the signal to be mined again", func() bool { return w.Intent(first.ID).Block > first.Block })
	w.latestIsAsOf(asOf)

	// A signal is refused only for as long as the newer one stands.
	quote := rig.Decode[brics.Signatures](w.Post("/v1/price", priceRequest(asOf+2)), http.StatusOK)
	request, err := brics.ParseRequest(priceRequest(asOf+2).JSON(), brics.ForPrice)
	if err != nil {
		t.Fatal(err)
	}
	model, err := brics.ModelFromEnv(func(string) (string, bool) { return "", false })
	if err != nil {
		t.Fatal(err)
	}
	w.Send(buyer, w.At.SignalRegistry, model.Signal(request).Calldata(quote.Onchain))
	overtaken := w.AwaitCode(w.publish(asOf+1).ID, intent.Rejected, "SIGNAL_REFUSED")
	w.Reorg(1)
	w.Await(overtaken.ID, intent.Mined)
	w.latestIsAsOf(asOf + 1)
}
