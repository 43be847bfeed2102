package intent

import (
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
)

// overheads holds, by time, the fees that belong to no intent.
const overheads = store.Table[Overhead]("intent.overheads")

// OverheadKind says why a fee belongs to no intent.
type OverheadKind string

// The kinds of overhead.
const (
	// Filler is a transaction that only used up an account nonce, so that later ones could be mined.
	Filler OverheadKind = "filler"
	// Revert is the part of a transaction's fee that paid for calls which did not land.
	Revert OverheadKind = "revert"
	// Unknown is an account nonce that was spent by a transaction of which no receipt was found.
	Unknown OverheadKind = "unknown"
)

// OverheadKinds lists them all.
var OverheadKinds = []OverheadKind{Filler, Revert, Unknown}

// Overhead is a fee that landed nothing.
type Overhead struct {
	Kind OverheadKind `json:"kind"`
	Expense
	// Intents are those that a reverted transaction failed to land.
	Intents []ID `json:"intents,omitempty"`
}

// Expense is a mined transaction of one of our accounts.
type Expense struct {
	AccountNonce
	TxHash common.Hash `json:"txHash"`
	Block  uint64      `json:"block"`
	// Fee is in wei. It is nil if there was no receipt, and TxHash is then only the last that we signed.
	Fee *big.Int `json:"fee,omitempty"`
}

// Booking is what [Unbook] needs to take an expense out of the books again.
type Booking struct {
	TxHash common.Hash `json:"txHash"`
	At     time.Time   `json:"at"`
}

func (b Booking) key() []byte { return store.Key(timeKey(b.At), b.TxHash[:len(ID{})]) }

// Book splits a transaction's fee equally among the intents that it carried, since a receipt does
// not say what each call used. The shares of those that it did not land become an [Overhead].
// Call it once the transaction's effects have been seen.
func (l *Ledger) Book(tx store.Tx, expense Expense) Booking {
	booking, rest := Booking{expense.TxHash, l.Now()}, Overhead{Expense: expense}
	carried := slices.DeleteFunc(slices.Collect(Matching(tx, Filter{TxHash: expense.TxHash})), func(in *Intent) bool {
		return in.Lead != ID{} && in.AccountNonce != expense.AccountNonce // It had no call of its own.
	})
	switch {
	case expense.Fee == nil:
		rest.Kind = Unknown
	case len(carried) == 0:
		rest.Kind = Filler
	default:
		rest.Kind, rest.Fee = Revert, new(big.Int)
		for i, in := range carried {
			if share := shareOf(expense.Fee, i, len(carried)); in.State.Landed() && in.TxHash == expense.TxHash {
				in.Fee = share
				rewrite(tx, in)
			} else {
				rest.Fee, rest.Intents = rest.Fee.Add(rest.Fee, share), append(rest.Intents, in.ID)
			}
		}
		if rest.Intents == nil {
			return booking
		}
	}
	overheads.Put(tx, booking.key(), rest)
	return booking
}

// shareOf returns the i-th of n shares. The first ones take a wei each of the remainder.
func shareOf(fee *big.Int, i, n int) *big.Int {
	share, remainder := new(big.Int).QuoRem(fee, big.NewInt(int64(n)), new(big.Int))
	if int64(i) < remainder.Int64() {
		share.Add(share, common.Big1)
	}
	return share
}

// Unbook takes back the fee of a transaction whose block was reorged away.
func Unbook(tx store.Tx, booking Booking) {
	overheads.Delete(tx, booking.key())
	for in := range Matching(tx, Filter{TxHash: booking.TxHash}) {
		if in.TxHash == booking.TxHash && in.Fee != nil {
			in.Fee = nil
			rewrite(tx, in)
		}
	}
}
