package ocx

import (
	"math/big"
	"net/http"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/webhooktest"
)

const parPrice, stalePrice = 10_000, 0

var (
	lenderABI   = bindings.NewTestLender()
	borrowerKey = devnet.Account(devnet.User2)
	borrower    = ocx.Wallet(borrowerKey.Address())
	asset       = common.Address{0xA5}
)

// lending is a world whose lender goes by the stored score, and holds $100,000 of the borrower's.
type lending struct {
	*world
	pager *webhooktest.Receiver
}

func startLending(t *testing.T, options ...rig.Option) lending {
	t.Helper()
	pager := webhooktest.Start(t)
	hook := "[[webhooks]]\nurl = \"" + string(pager.URL) + "\"\nsecret = \"" + string(pager.Secret) + "\"\nevents = [\"alert.*\"]\n"
	w := lending{newWorld(t, append([]rig.Option{rig.Set("credit.borrower_interval", `"50ms"`), rig.Append(hook)}, options...)...), pager}
	w.useLender(w.deploy(bindings.TestLenderMetaData.Bin, lenderABI.PackConstructor(w.At.CreditRegistry)))
	w.Send(borrowerKey, w.loans, lenderABI.PackDepositCollateral(asset, big.NewInt(100_000)))
	w.Start()
	return w
}

// payload is what a lender's app is given.
type payload struct {
	ocx.Commit
	signature []byte
}

func (w *world) sign(subject ocx.Subject, version ocx.Version) payload {
	w.t.Helper()
	answer := w.Post("/v1/profiles/"+subject.String()+"/sign", rig.Body{"version": version})
	body, err := field.Parse(answer.Body)
	if err != nil || answer.Status != http.StatusOK {
		w.t.Fatalf("signing answered %d %s", answer.Status, answer.Body)
	}
	return payload{ocx.ReadCommit(body.String("type"), body.Object("payload")), body.Bytes("signature")}
}

func (p payload) openLoan(amount int64) []byte {
	number := func(n uint64) *big.Int { return new(big.Int).SetUint64(n) }
	return lenderABI.PackOpenLoan(asset, big.NewInt(amount), bindings.RiskPayload{
		User: p.Subject.Address(), Score: number(uint64(p.Score)), RiskTier: number(uint64(p.RiskTier)), Timestamp: number(p.Timestamp), Nonce: number(p.Nonce),
	}, p.signature)
}

// borrow fails the test unless the loan opens at the first try.
func (w lending) borrow(amount int64) {
	w.t.Helper()
	w.Send(borrowerKey, w.loans, w.sign(borrower, ocx.V1).openLoan(amount))
}

func (w lending) repay(amount int64) {
	w.t.Helper()
	w.Send(borrowerKey, w.loans, lenderABI.PackRepay(big.NewInt(amount)))
}

func (w lending) setPrice(bps int64) {
	w.t.Helper()
	w.Send(admin, w.loans, lenderABI.PackSetPrice(big.NewInt(bps)))
}

// vouch has the rival attest the borrower, with a strong coverage ratio as data, and waits for each commit.
func (w lending) vouch(kinds ...string) (ids []common.Hash) {
	w.t.Helper()
	for _, kind := range kinds {
		ids = append(ids, w.rivalAttests(statement(borrower, kind, 14_000)))
		w.AwaitInSync(borrower)
	}
	w.awaitRest()
	return ids
}

// awaitSettled waits until the borrower's stored score is the engine's answer to it.
func (w lending) awaitSettled(score uint16) {
	w.t.Helper()
	testchain.Eventually(w.t, "the borrower's score to settle", func() bool {
		stored := w.Committed(borrower)
		return stored.Score == score && stored == w.Evaluated(borrower)
	})
	w.awaitRest()
}

// awaitReading waits until the daemon has twice more asked for the borrower's limit, and so has acted on once.
func (w lending) awaitReading() {
	w.t.Helper()
	limit := lenderABI.PackGetMaxBorrow(borrower.Address(), asset)
	for range 2 {
		before := w.calls.count(limit)
		w.Mine(1)
		testchain.Eventually(w.t, "the daemon to read the loan", func() bool { return w.calls.count(limit) > before })
	}
	w.awaitIdle()
}

func (w lending) alerts(event webhook.Event) int {
	w.t.Helper()
	return len(w.pager.Await(1, string(event)))
}

// burnNonces has a stranger spend the nonces of the daemon's next commits, just before each is sent.
func (w *world) burnNonces(count int32) {
	selector := w.commit(ocx.V2, wallet, 0).Payload().Calldata("verifyRiskPayloadV2", nil)[:4]
	var burns atomic.Int32
	w.Proxy.On(sendMethod, faultproxy.Hang(), faultproxy.When(func(request faultproxy.Call) bool {
		for _, call := range contractCalls(request) {
			if call.To == w.At.CreditRegistry && burns.Load() < count {
				frontRun := transact.Request{To: &w.At.RiskOracle, Data: slices.Concat(selector, call.Data[4:])}
				if _, err := w.Client.Do(w.t.Context(), stranger, frontRun); err == nil {
					burns.Add(1)
				}
			}
		}
		return false
	}))
}
