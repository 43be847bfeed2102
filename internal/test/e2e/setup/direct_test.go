package setup_test

import (
	"maps"
	"math/big"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/cli/direct"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

var seller, buyer = devnet.Account(rig.Seller), devnet.Account(rig.Buyer)

func TestSubjects(t *testing.T) {
	t.Parallel()
	type shown struct {
		direct.Subject
		Authorized bool
	}
	r := rig.New(t)
	u, key := userOf(t, r), "--key="+r.KeyRef(rig.Seller)
	create := []string{"subject", "create", key, "--type", "DEAL", "--salt", "harbour"}
	deal := decode[shown](u, create...)
	if want := ocx.SubjectID(ocx.Label("DEAL"), seller.Address(), ocx.Label("harbour")); deal.ID != want || deal.Controller != seller.Address() {
		t.Errorf("got %+v, want %s", deal, want)
	}
	u.refused(1, "has already created", create...)

	id, to := deal.ID.Hex(), "--to="+buyer.String()
	u.refused(1, "only the subject's controller", "subject", "delegate", id, to, "--key", r.KeyRef(rig.Buyer))
	u.run(0, "subject", "delegate", id, to, key)
	contains(t, u.run(0, "subject", "show", id, "--account", buyer.String()).Stdout, "DEAL", "Authorized  true")
	if decode[shown](u, "subject", "delegate", id, to, key, "--remove").Authorized {
		t.Error("the delegate is still authorised")
	}
	u.refused(1, "has no subject", "subject", "show", common.Hash{1}.Hex())

	r.Set("contracts.subject_registry", strconv.Quote(buyer.String()))
	userOf(t, r).refused(1, "there is no contract at", create...)
	r.Set("chain.id", "1")
	userOf(t, r).refused(1, "the node serves chain 31337, but chain.id is 1", create...)
}

// offer is a command that creates a trade. The changes replace its flags, or add to them.
func offer(r *rig.Rig, changes map[string]string) []string {
	flags := map[string]string{
		"key": r.KeyRef(rig.Seller), "buyer": buyer.String(), "tokens": "1200.000001", "rupees": "₹1,00,000.50", "payee": " Seller@ExampleBank", "mint": "true",
	}
	maps.Copy(flags, changes)
	args := []string{"trade", "create"}
	for name, value := range flags {
		args = append(args, "--"+name+"="+value)
	}
	return args
}

func TestABadOfferCostsNothing(t *testing.T) {
	t.Parallel()
	r := rig.New(t)
	u := userOf(t, r)
	for _, c := range []struct {
		flag, value string
		status      int
		reason      string
	}{
		{"tokens", "1.0000001", 2, "--tokens: 1.0000001 is finer than the smallest unit"},
		{"tokens", "0", 1, "above zero"},
		{"rupees", "8300,50", 2, "is not an amount of rupees"},
		{"rupees", rig.PayeeVPA, 2, "--rupees"},
		{"payee", "my seller@examplebank", 2, "--payee is not a VPA"},
		{"deadline", "tomorrow", 2, "neither a duration"},
		{"deadline", "2020-01-01", 1, "the deadline has passed"},
		{"buyer", r.At.Escrow.Hex(), 1, "nor the escrow"},
		{"mint", "false", 1, "holds 0 tokens, and the trade needs 1200.000001"},
	} {
		withholds(t, u.refused(c.status, c.reason, offer(r, map[string]string{c.flag: c.value})...), "examplebank")
	}
	if sent := r.Nonce(seller.Address()); sent != 0 {
		t.Errorf("the seller sent %d transactions", sent)
	}
}

func TestTradesEndAsTheirPartiesSay(t *testing.T) {
	t.Parallel()
	r := rig.New(t)
	u, amount := userOf(t, r), big.NewInt(1200_000001)
	as := func(account int, args ...string) []string {
		return slices.Concat([]string{"trade"}, args, []string{"--key", r.KeyRef(account)})
	}
	r.Send(seller, r.At.Token, bindings.NewTestToken().PackApprove(r.At.Escrow, big.NewInt(1)))
	fixed := offer(r, map[string]string{"salt": "once", "deadline": strconv.FormatUint(r.Head().Time+3600, 10)})
	first := decode[escrow.TradeView](u, fixed...)
	if first.USDAmount != amount.String() || first.INRAmount != "10000050" || first.PayeeHash != wire.Hash(uwu.HashVPA(rig.PayeeVPA)) || r.TradeStatus(first.TradeID) != uwu.Open {
		t.Errorf("got %+v", first.TradeTerms)
	}
	u.refused(1, "this salt already", fixed...)

	id := first.TradeID.Hex()
	u.refused(1, "only the buyer may refund", as(rig.Seller, "refund", id)...)
	u.refused(1, "the trade is open; only a disputed", as(devnet.Admin, "resolve", id, "--to=buyer")...)
	u.refused(1, "only the buyer, the seller or", as(devnet.User3, "dispute", id)...)
	u.run(0, as(rig.Buyer, "dispute", id)...)
	u.refused(1, "only the escrow's arbiter", as(rig.Buyer, "resolve", id, "--to=buyer")...)
	contains(t, u.run(0, as(devnet.Admin, "resolve", id, "--to=buyer")...).Stdout, "released", "1200.000001 TUSD", "₹1,00,000.50")

	second := decode[escrow.TradeView](u, offer(r, nil)...).TradeID
	r.JumpTime(2 * time.Hour)
	u.run(0, as(rig.Seller, "refund", second.Hex())...)
	if bought, back := r.Tokens(buyer.Address()), r.Tokens(seller.Address()); bought.Cmp(amount) != 0 || back.Cmp(amount) != 0 {
		t.Errorf("the buyer has %d and the seller %d; each should have %d", bought, back, amount)
	}
}

func TestTradeShowsPaymentsWhileTheDaemonRuns(t *testing.T) {
	t.Parallel()
	r := rig.New(t)
	r.FundSeller()
	trade := r.OpenTrade(time.Hour)
	u := userOf(t, r)
	alone := u.run(0, "trade", "show", trade.ID.Hex())
	contains(t, alone.Stdout+alone.Stderr, "100 TUSD", "payments are left out")

	r.Start()
	held := r.Await(r.Create("/v1/payments", trade.Payment("412345678901", 45)).ID, intent.Held)
	shown := u.run(0, "trade", "show", trade.ID.Hex(), "--url", r.API)
	contains(t, shown.Stdout, held.ID.String(), "held (RISK_REVIEW)")
	withholds(t, shown, "examplebank")
	contains(t, u.run(1, "trade", "show", common.Hash{1}.Hex(), "--url", r.API).Stderr, "has no trade")
}
