package escrow

import (
	"context"
	"errors"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/math"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
)

// dailyCap is what the escrow lets one oracle release in a UTC day, in token units.
type dailyCap = bindings.DailyCapOutput

// capReservations holds, by oracle and intent, the signed attestations that the escrow has not yet
// counted towards the daily cap. One signed with no room left would expire unmined.
const capReservations = store.Table[capReservation]("escrow.promised")

type capReservation struct {
	Amount     *big.Int `json:"amount"`
	ValidUntil uint64   `json:"validUntil"`
}

// hasCaps reports whether the escrow knows of caps. The first version did not.
func (f *Flow) hasCaps(ctx context.Context) (bool, error) {
	return f.capsKnown.Get(func() (bool, error) {
		reads := f.Chain.Reads(chain.Block{})
		chain.Read(reads, f.Escrow, escrowABI.PackNOCAP(), escrowABI.UnpackNOCAP)
		err := reads.All(ctx)
		if _, reverted := errors.AsType[*chain.Revert](err); reverted {
			return false, nil
		}
		return true, err
	})
}

func (f *Flow) readCap(reads *chain.Reads, oracle common.Address, hasCaps bool) *chain.Result[dailyCap] {
	if !hasCaps {
		return &chain.Result[dailyCap]{Value: dailyCap{Cap: math.MaxBig256}}
	}
	return chain.Read(reads, f.Escrow, escrowABI.PackDailyCap(oracle), escrowABI.UnpackDailyCap)
}

func isCapped(c dailyCap) bool { return c.Cap.Cmp(math.MaxBig256) != 0 }

// capLeft returns what a payment's oracle may still release at a moment, or nil if it has no cap.
func (f *Flow) capLeft(tx store.Tx, p *payment, c dailyCap, at relayer.Moment) *big.Int {
	if !isCapped(c) {
		return nil
	}
	left, oracle := new(big.Int).Set(c.Cap), f.oracleOf(p)
	if c.Day == at.Time/secondsPerDay {
		left.Sub(left, c.Released)
	}
	for key, other := range capReservations.Scan(tx, store.Prefix(oracle[:])) {
		id := intent.ID(key[common.AddressLength:])
		if id != p.ID && at.Time <= other.ValidUntil && !landedBy(tx, id, at.Head.Number) {
			left.Sub(left, other.Amount)
		}
	}
	return left
}

func landedBy(tx store.Tx, id intent.ID, block uint64) bool {
	view, _ := intent.Lookup(tx, id)
	return view.State.Landed() && view.Block <= block
}

// reserveCap records a new attestation under a cap, and forgets those that have landed or expired.
func (f *Flow) reserveCap(tx store.Tx, p *payment, next capReservation, at relayer.Moment) {
	oracle := f.oracleOf(p)
	for key, old := range capReservations.Scan(tx, store.Prefix(oracle[:])) {
		// Another sender may be preparing on the block before.
		if old.ValidUntil < at.Head.Time || landedBy(tx, intent.ID(key[common.AddressLength:]), at.Head.Number-1) {
			capReservations.Delete(tx, key)
		}
	}
	capReservations.Put(tx, store.Key(oracle[:], p.ID[:]), next)
}
