package direct

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/keystore"
)

var escrowABI = bindings.NewUwuEscrow()

// Escrow is a UwuEscrow.
type Escrow struct {
	contract
	Token Token
}

// Trade is a trade as the chain has it.
type Trade struct {
	ID     common.Hash
	Status uwu.Status
	uwu.Terms
}

// Offer is what a seller decides about a new trade.
type Offer struct {
	Buyer     common.Address
	Amount    *big.Int // in the token's smallest unit
	Paisa     *big.Int
	PayeeHash common.Hash
	Deadline  Deadline
	// Salt tells apart trades with the same terms.
	Salt common.Hash
	// Mint has the seller mint the amount first, as the test token allows.
	Mint bool
}

// OpenEscrow returns the escrow at contracts.escrow.
func OpenEscrow(ctx context.Context, node *transact.Client, address common.Address) (Escrow, error) {
	escrow, err := openContract(ctx, node, "contracts.escrow", address)
	if err != nil {
		return Escrow{}, err
	}
	held, err := transact.Read(ctx, node, address, escrowABI.PackToken(), escrowABI.UnpackToken)
	if err != nil {
		return Escrow{}, fmt.Errorf("contracts.escrow: %s does not answer as an escrow: %w", address, err)
	}
	token, err := openToken(ctx, node, held)
	return Escrow{escrow, token}, err
}

// Get returns a trade. One that does not exist has the status [uwu.None].
func (e Escrow) Get(ctx context.Context, id common.Hash) (Trade, error) {
	t, err := transact.Read(ctx, e.node, e.address, escrowABI.PackGetTrade(id), escrowABI.UnpackGetTrade)
	return Trade{id, uwu.Status(t.Status), uwu.Terms{
		Seller: t.Seller, Buyer: t.Buyer, USDAmount: t.UsdAmount, INRAmount: t.InrAmount, PayeeHash: t.PayeeHash, Deadline: t.Deadline,
	}}, err
}

// NoSuchTrade is the error for a trade that the escrow lacks.
func NoSuchTrade(id common.Hash) error { return fmt.Errorf("the escrow has no trade %s", id) }

// Find is [Escrow.Get] for a trade that must exist.
func (e Escrow) Find(ctx context.Context, id common.Hash) (Trade, error) {
	trade, err := e.Get(ctx, id)
	if err == nil && trade.Status == uwu.None {
		err = NoSuchTrade(id)
	}
	return trade, err
}

// Create approves the amount and locks it in a new trade. What is sent is the
// trade's funding transaction.
func (e Escrow) Create(ctx context.Context, seller keystore.Signer, offer Offer) (Trade, Sent, error) {
	terms, err := e.termsOf(ctx, seller.Address(), offer)
	if err == nil && offer.Mint {
		err = e.Token.mint(ctx, seller, offer.Amount)
	}
	if err == nil {
		err = e.Token.allow(ctx, seller, e.address, offer.Amount)
	}
	if err != nil {
		return Trade{}, Sent{}, err
	}
	receipt, err := e.send(ctx, seller,
		escrowABI.PackCreateTrade(offer.Salt, terms.Buyer, terms.USDAmount, terms.INRAmount, terms.PayeeHash, terms.Deadline))
	if err != nil {
		return Trade{}, Sent{}, err
	}
	return Trade{terms.TradeID(offer.Salt), uwu.Open, terms}, sentOf(receipt), nil
}

// termsOf refuses what the escrow would, before gas is spent on an approval.
func (e Escrow) termsOf(ctx context.Context, seller common.Address, offer Offer) (uwu.Terms, error) {
	head, err := e.node.Header(ctx, nil)
	if err != nil {
		return uwu.Terms{}, err
	}
	now := max(head.Time, uint64(time.Now().Unix())) // An idle chain's head can be hours old.
	terms := uwu.Terms{
		Seller: seller, Buyer: offer.Buyer, USDAmount: offer.Amount, INRAmount: offer.Paisa,
		PayeeHash: offer.PayeeHash, Deadline: offer.Deadline.from(now),
	}
	switch {
	case terms.Buyer == common.Address{} || terms.Buyer == e.address:
		return terms, errors.New("the buyer can be neither the zero address nor the escrow")
	case terms.USDAmount.Sign() == 0 || terms.INRAmount.Sign() == 0:
		return terms, errors.New("both amounts must be above zero")
	case terms.Deadline <= now:
		return terms, errors.New("the deadline has passed")
	}
	twin, err := e.Get(ctx, terms.TradeID(offer.Salt))
	if err == nil && twin.Status != uwu.None {
		err = fmt.Errorf("trade %s has these terms and this salt already", twin.ID)
	}
	return terms, err
}

// Refund returns a trade's tokens to its seller.
func (e Escrow) Refund(ctx context.Context, key keystore.Signer, id common.Hash) (Trade, Sent, error) {
	return e.change(ctx, key, id, escrowABI.PackRefund(id), "an open trade can be refunded, and a disputed one by its buyer")
}

// Dispute keeps a trade from timing out, until the arbiter rules.
func (e Escrow) Dispute(ctx context.Context, key keystore.Signer, id common.Hash) (Trade, Sent, error) {
	return e.change(ctx, key, id, escrowABI.PackDispute(id), "only an open trade can be disputed")
}

// Resolve gives a disputed trade's tokens to its buyer or its seller.
func (e Escrow) Resolve(ctx context.Context, arbiter keystore.Signer, id common.Hash, toBuyer bool) (Trade, Sent, error) {
	return e.change(ctx, arbiter, id, escrowABI.PackResolve(id, toBuyer), "only a disputed trade can be resolved")
}

// Confirm gives a trade's tokens to its buyer, for the payment that the seller names.
func (e Escrow) Confirm(ctx context.Context, seller keystore.Signer, id, evidenceHash common.Hash) (Trade, Sent, error) {
	// No trade has the id zero, so an escrow that has the function refuses this with a reason.
	_, err := transact.Read(ctx, e.node, e.address, escrowABI.PackConfirm(common.Hash{}, evidenceHash), func([]byte) (struct{}, error) { return struct{}{}, nil })
	if revert, ok := errors.AsType[*transact.Revert](err); ok && len(revert.Data) == 0 {
		return Trade{}, Sent{}, fmt.Errorf("the escrow at %s is too old to have confirm, and nothing was sent; "+
			"report the payment with `sigrelay pay`, or dispute the trade and have the arbiter resolve it", e.address)
	}
	return e.change(ctx, seller, id, escrowABI.PackConfirm(id, evidenceHash), "only an open or disputed trade can be confirmed")
}

// change sends a call about a trade. The rule says which status the call needs.
func (e Escrow) change(ctx context.Context, key keystore.Signer, id common.Hash, call []byte, rule string) (Trade, Sent, error) {
	before, err := e.Find(ctx, id)
	if err != nil {
		return Trade{}, Sent{}, err
	}
	receipt, err := e.send(ctx, key, call)
	if revert, ok := errors.AsType[*transact.Revert](err); ok && revert.Name() == "UwuEscrow_WrongStatus" {
		err = fmt.Errorf("the trade is %s; %s (%w)", before.Status, rule, err)
	}
	if err != nil {
		return Trade{}, Sent{}, err
	}
	sent := sentOf(receipt)
	after, err := e.Get(ctx, id)
	return after, sent, sent.Despite(err)
}
