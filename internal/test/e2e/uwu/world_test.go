// Package uwu tests the escrow and pricing flows from end to end.
package uwu

import (
	"fmt"
	"maps"
	"math/big"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/setup/deploy"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/testchain/fixtures"
)

const (
	low, medium, high = 10, 50, 90
	// long is further away than any test moves the clock.
	long = 24 * time.Hour
)

var (
	escrowABI = bindings.NewUwuEscrow()

	// owner is the arbiter too.
	owner       = devnet.Account(devnet.Admin)
	seller      = devnet.Account(rig.Seller)
	buyer       = devnet.Account(rig.Buyer)
	ourOracle   = devnet.Account(devnet.Payments)
	otherOracle = devnet.Account(devnet.User3)
)

// world is a daemon with the escrow and pricing flows, on a chain of its own.
// The escrow trusts otherOracle too, and its token can be made to revert.
type world struct {
	*rig.Rig
	t    *testing.T
	utrs int
}

func newWorld(t *testing.T, options ...rig.Option) *world {
	t.Helper()
	w := newStoppedWorld(t, options...)
	w.Start()
	return w
}

func newStoppedWorld(t *testing.T, options ...rig.Option) *world {
	t.Helper()
	t.Parallel()
	node := testchain.Anvil(t)
	at, err := deploy.Run(t.Context(), node.Client, deploy.Options{
		ChainID: node.ChainID, Deployer: owner, Token: node.Deploy(owner, common.FromHex(fixtures.FaultyTokenMetaData.Bin)),
		Roles: deploy.Roles{Payments: ourOracle.Address(), Pricing: devnet.Account(devnet.Pricing).Address()},
	})
	if err != nil {
		t.Fatal(err)
	}
	at.AttestationRegistry, at.RiskEngine, at.SubjectRegistry = common.Address{}, common.Address{}, common.Address{}
	base := []rig.Option{rig.On(node), rig.Deployed(at), rig.Set("keys.oracle", ""), rig.Set("keys.issuer", "")}
	w := &world{Rig: rig.New(t, append(base, options...)...), t: t}
	w.FundSeller()
	w.asOwner(escrowABI.PackSetOracle(otherOracle.Address(), true))
	return w
}

func (w *world) asOwner(call []byte) {
	w.t.Helper()
	w.Send(owner, w.At.Escrow, call)
}

// trade opens a trade, and waits until the daemon has seen it.
func (w *world) trade() rig.Trade {
	w.t.Helper()
	return w.tradeWith(func(*uwu.Terms) {})
}

func (w *world) tradeWith(change func(*uwu.Terms)) rig.Trade {
	w.t.Helper()
	trade := w.openWith(change)
	w.CatchUp()
	return trade
}

// openWith is tradeWith for when no daemon is looking.
func (w *world) openWith(change func(*uwu.Terms)) rig.Trade {
	w.t.Helper()
	trade, _ := w.PlanTrade(long)
	change(&trade.Terms)
	salt := trade.ID
	trade.ID = trade.TradeID(salt)
	call := escrowABI.PackCreateTrade(salt, trade.Buyer, trade.USDAmount, trade.INRAmount, trade.PayeeHash, trade.Deadline)
	trade.FundingTx = w.Send(seller, w.At.Escrow, call).TxHash
	return trade
}

func payee(vpa string) func(*uwu.Terms) {
	return func(terms *uwu.Terms) { terms.PayeeHash = hash(vpa) }
}

func hash(text string) common.Hash { return crypto.Keccak256Hash([]byte(text)) }

// utr returns a bank reference that has not been used.
func (w *world) utr() string {
	w.utrs++
	return fmt.Sprintf("%012d", w.utrs)
}

func with(body, changes rig.Body) rig.Body {
	changed := maps.Clone(body)
	maps.Copy(changed, changes)
	return changed
}

func (w *world) report(notice rig.Body) intent.View {
	w.t.Helper()
	return w.Create("/v1/payments", notice)
}

// pay reports a new payment that matches the trade.
func (w *world) pay(trade rig.Trade, risk int) intent.View {
	w.t.Helper()
	return w.report(trade.Payment(w.utr(), risk))
}

// conflicts fails the test unless the notice is refused with 409 and the code. It
// returns the intent that is kept of a reused payment.
func (w *world) conflicts(notice rig.Body, code string) intent.View {
	w.t.Helper()
	problem := w.Post("/v1/payments", notice).Refused(http.StatusConflict, code)
	if !strings.HasPrefix(problem.Error, "utr") {
		w.t.Errorf("the error does not name the field: %s", problem.Error)
	}
	if code != "EVIDENCE_REUSED" {
		return intent.View{}
	}
	return w.Intent(problem.IntentID)
}

// alerts counts the alerts of a name whose text has the words.
func (w *world) alerts(name, words string) (count int) {
	for line := range strings.Lines(w.Log()) {
		if strings.Contains(line, "msg=alert name="+name+" ") && strings.Contains(line, words) {
			count++
		}
	}
	return count
}

// alerted waits for so many alerts, and fails the test if there are more.
func (w *world) alerted(want int, name, words string) {
	w.t.Helper()
	w.eventually("alert."+name, func() bool { return w.alerts(name, words) >= want })
	if got := w.alerts(name, words); got != want {
		w.t.Fatalf("got %d of alert.%s with %q; want %d", got, name, words, want)
	}
}

// refund has the buyer give a trade up.
func (w *world) refund(trade rig.Trade) {
	w.t.Helper()
	w.Send(buyer, w.At.Escrow, escrowABI.PackRefund(trade.ID))
	w.CatchUp()
}

// addToken gives the daemon another token from its next start, and returns the headers that send it.
func (w *world) addToken(name string, scopes ...string) []string {
	secret := "a-token-for-tests-only-0123456789-" + name
	w.WriteFile(name+".token", secret)
	rig.Append(fmt.Sprintf("[[api.tokens]]\nname = %q\ntoken = \"file:%s.token\"\nscopes = %s\n", name, name, rig.List(scopes...)))(w.Rig)
	return []string{"Authorization", "Bearer " + secret}
}

func (w *world) ask(in intent.View, action intent.ReviewAction, body rig.Body, headers ...string) rig.Answer {
	w.t.Helper()
	return w.Post(fmt.Sprintf("/v1/intents/%s/%s", in.ID, action), with(rig.Body{"reason": "checked with the bank"}, body), headers...)
}

func (w *world) review(in intent.View, action intent.ReviewAction) intent.View {
	w.t.Helper()
	return rig.Decode[intent.View](w.ask(in, action, nil), http.StatusOK)
}

func (w *world) resign(in intent.View) intent.View {
	w.t.Helper()
	return rig.Decode[intent.View](w.ask(in, intent.Approve, rig.Body{"resign": true}), http.StatusOK)
}

// is fails the test unless the intent is in the state now.
func (w *world) is(in intent.View, state intent.State, code intent.Code) intent.View {
	w.t.Helper()
	now := w.Intent(in.ID)
	if now.State != state || now.Code != code {
		w.t.Fatalf("the intent is %+v; want %s with %s", now.Status, state, code)
	}
	return now
}

func (w *world) held(in intent.View, code intent.Code) intent.View {
	w.t.Helper()
	return w.is(in, intent.Held, code)
}

func (w *world) same(first, again intent.View) {
	w.t.Helper()
	if first.ID != again.ID {
		w.t.Fatalf("got the new intent %+v; want %s again", again, first.ID)
	}
}

// releases waits until the intent has released its trade.
func (w *world) releases(in intent.View) intent.View {
	w.t.Helper()
	mined := w.Await(in.ID, intent.Mined)
	w.hasStatus(in.ObjectID, uwu.Released)
	return mined
}

func (w *world) hasStatus(trade common.Hash, want uwu.Status) {
	w.t.Helper()
	if got := w.TradeStatus(trade); got != want {
		w.t.Fatalf("the trade is %s; want %s", got, want)
	}
}

// buyerHolds fails the test unless the buyer has the tokens of so many trades.
func (w *world) buyerHolds(trades int64) {
	w.t.Helper()
	if got, want := w.Tokens(buyer.Address()), big.NewInt(trades*100_000_000); got.Cmp(want) != 0 {
		w.t.Fatalf("the buyer holds %s; want %s", got, want)
	}
}

// sentCount returns how many transactions the daemon has had mined.
func (w *world) sentCount() (count uint64) {
	w.t.Helper()
	for _, account := range []int{devnet.Sender1, devnet.Sender2, devnet.Payments} {
		count += w.Nonce(devnet.Account(account).Address())
	}
	return count
}

func (w *world) hasSent(want uint64) {
	w.t.Helper()
	if got := w.sentCount(); got != want {
		w.t.Fatalf("the daemon has sent %d transactions; want %d", got, want)
	}
}

// nextBlockAt fixes the time of the next block, which is the time that the daemon signs at.
func (w *world) nextBlockAt(time uint64) uint64 {
	w.t.Helper()
	w.RPC(nil, "evm_setNextBlockTimestamp", time)
	return time
}

// soon is a time that the chain has not reached, however slowly the test runs.
func (w *world) soon() uint64 { return w.Head().Time + 100 }

func (w *world) mineAt(time uint64) {
	w.t.Helper()
	w.nextBlockAt(time)
	w.Mine(1)
}

// loseTransactions makes the node take the daemon's transactions and mine none.
func (w *world) loseTransactions() *faultproxy.Rule {
	return w.Proxy.On("eth_sendRawTransaction", faultproxy.Swallow())
}

// blockTransfers makes the token refuse, or accept again, transfers to an account.
func (w *world) blockTransfers(to common.Address, blocked bool) {
	w.t.Helper()
	w.Send(owner, w.At.Token, fixtures.NewFaultyToken().PackSetBlocked(to, blocked))
}

// attestation is what the specification says an oracle attests at a time.
func attestation(trade rig.Trade, oracle common.Address, utr string, risk uint8, at uint64) uwu.Attestation {
	return uwu.Attestation{
		TradeID: trade.ID, INRAmount: trade.INRAmount, USDAmount: trade.USDAmount,
		PayerHash: hash(rig.PayerVPA), PayeeHash: trade.PayeeHash, Rail: "UPI", EvidenceHash: hash(utr),
		Timestamp: at, ExpiresAt: at + 600, RiskScore: risk, OracleID: oracle,
	}
}

// foreign returns a fresh attestation by the other oracle.
func (w *world) foreign(trade rig.Trade, utr string, risk uint8) uwu.Attestation {
	return attestation(trade, otherOracle.Address(), utr, risk, w.Head().Time)
}

func (w *world) digest(a uwu.Attestation) common.Hash {
	return uwu.Domain(w.ChainID, w.At.Escrow).Message(a.Payload()).Digest()
}

func (w *world) sign(a uwu.Attestation) []byte {
	w.t.Helper()
	return w.Sign(otherOracle, uwu.Domain(w.ChainID, w.At.Escrow).Message(a.Payload()))
}

// releaseElsewhere lands the other oracle's attestation without the daemon.
func (w *world) releaseElsewhere(a uwu.Attestation) {
	w.t.Helper()
	w.Send(otherOracle, w.At.Escrow, a.Calldata(w.sign(a)))
}

func (w *world) says(in intent.View, words string) {
	w.t.Helper()
	if !strings.Contains(in.Reason, words) {
		w.t.Errorf("the reason is %q; want %q in it", in.Reason, words)
	}
}

// rule has the buyer dispute a trade and the arbiter decide it.
func (w *world) rule(trade rig.Trade, toBuyer bool) {
	w.t.Helper()
	w.Send(buyer, w.At.Escrow, escrowABI.PackDispute(trade.ID))
	w.asOwner(escrowABI.PackResolve(trade.ID, toBuyer))
	w.CatchUp()
}

func (w *world) eventually(what string, condition func() bool) {
	w.t.Helper()
	testchain.Eventually(w.t, what, condition)
}
