package rig

import (
	"crypto/rand"
	"math/big"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// The parties to every trade and payment of the rig.
const (
	PayerVPA = "buyer@examplebank"
	PayeeVPA = "seller@examplebank"
	Seller   = devnet.User1
	Buyer    = devnet.User2
)

var (
	escrowABI = bindings.NewUwuEscrow()
	tokenABI  = bindings.NewTestToken()
)

// Trade is a trade that the rig has put on the chain.
type Trade struct {
	ID common.Hash
	uwu.Terms
	FundingTx common.Hash
}

// FundSeller gives the seller tokens for any number of trades.
func (r *Rig) FundSeller() {
	r.t.Helper()
	seller, plenty := devnet.Account(Seller), new(big.Int).Lsh(big.NewInt(1), 128)
	r.Send(seller, r.At.Token, tokenABI.PackMint(seller.Address(), plenty))
	r.Send(seller, r.At.Token, tokenABI.PackApprove(r.At.Escrow, plenty))
}

// OpenTrade escrows 100 tokens against ₹8,300, to be paid within a time. Call
// [Rig.FundSeller] first.
func (r *Rig) OpenTrade(within time.Duration) Trade {
	r.t.Helper()
	trade, call := r.PlanTrade(within)
	trade.FundingTx = r.Send(devnet.Account(Seller), r.At.Escrow, call).TxHash
	return trade
}

// PlanTrade returns a trade like [Rig.OpenTrade]'s, and the seller's call that opens it.
func (r *Rig) PlanTrade(within time.Duration) (Trade, []byte) {
	r.t.Helper()
	terms := uwu.Terms{
		Seller: devnet.Account(Seller).Address(), Buyer: devnet.Account(Buyer).Address(),
		USDAmount: big.NewInt(100_000_000), INRAmount: big.NewInt(830_000),
		PayeeHash: uwu.HashVPA(PayeeVPA), Deadline: r.Head().Time + uint64(within.Seconds()),
	}
	var salt common.Hash
	rand.Read(salt[:])
	call := escrowABI.PackCreateTrade(salt, terms.Buyer, terms.USDAmount, terms.INRAmount, terms.PayeeHash, terms.Deadline)
	return Trade{ID: terms.TradeID(salt), Terms: terms}, call
}

// Payment returns a notice that matches the trade.
func (t Trade) Payment(utr string, risk int) Body {
	return Body{
		"tradeId": t.ID, "inrAmount": t.INRAmount, "payerVpa": PayerVPA, "payeeVpa": PayeeVPA,
		"rail": "UPI", "utr": utr, "riskScore": risk,
	}
}

// Credit returns the bank's credit that matches the trade.
func (t Trade) Credit(utr string, paidAt uint64) Body {
	return Body{"utr": utr, "inrAmount": t.INRAmount, "payeeVpa": PayeeVPA, "paidAt": paidAt}
}

// TradeStatus reads a trade's status from the escrow.
func (r *Rig) TradeStatus(id common.Hash) uwu.Status {
	r.t.Helper()
	return uwu.Status(testchain.Read(r.Node, r.At.Escrow, escrowABI.PackGetTrade(id), escrowABI.UnpackGetTrade).Status)
}

// Tokens reads an account's balance of the escrow's token.
func (r *Rig) Tokens(account common.Address) *big.Int {
	r.t.Helper()
	return testchain.Read(r.Node, r.At.Token, tokenABI.PackBalanceOf(account), tokenABI.UnpackBalanceOf)
}
