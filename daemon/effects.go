package daemon

import (
	"context"
	"crypto/subtle"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

func hasEffect(attempt intent.Attempt) bool { return attempt.Effect != common.Hash{} }

// mask turns a flow's effect into the stored one, and back. All flows share one
// index of effects, and one flow's log must not prove another's intent.
func (a *flowAdapter) mask(effect common.Hash) common.Hash {
	if effect != (common.Hash{}) {
		subtle.XORBytes(effect[:], effect[:], crypto.Keccak256([]byte(a.name)))
	}
	return effect
}

// effectOf returns the stored form of the effect that a log proves, or zero.
func (a *flowAdapter) effectOf(log types.Log) (effect common.Hash, err error) {
	if slices.Contains(a.flow.Addresses, log.Address) {
		err = a.guard(func() error { effect = a.flow.Effect(cloneLog(log)); return nil })
	}
	return a.mask(effect), err
}

func (a *flowAdapter) Addresses(store.Tx) []common.Address { return a.flow.Addresses }

func (a *flowAdapter) Advance(tx store.Tx, step watcher.Step) error {
	a.savePosition(tx)
	missed := step.Gap != nil
	for _, log := range step.Seen {
		if effect, err := a.effectOf(log); err != nil {
			missed = true
		} else if effect != (common.Hash{}) {
			a.prove(tx, effect, log)
		}
	}
	if missed {
		a.markEffectsUnknown(tx)
	}
	return nil
}

// prove lands one intent at most. Equal requests have equal effects if one is signed for the other's
// nonce, as after a rejection or a reorg. It picks the one that the transaction carried, or else the oldest open one.
func (a *flowAdapter) prove(tx store.Tx, effect common.Hash, log types.Log) {
	var proved *intent.Intent
	for in := range intent.WithEffect(tx, effect) {
		if in.State.Landed() {
			continue
		}
		if a.Relayer.Carries(tx, in, log.TxHash) {
			proved = in
			break
		}
		if proved == nil || in.State.Open() && !proved.State.Open() {
			proved = in
		}
	}
	if proved != nil {
		a.Ledger.Land(tx, proved, intent.Landing{Block: log.BlockNumber, BlockHash: log.BlockHash, LogIndex: new(log.Index), TxHash: log.TxHash})
	}
}

// findLanding asks the receipt of the transaction that last carried an intent, before the flow
// signs again. The node may have left the event out of the block's logs.
func (a *flowAdapter) findLanding(ctx context.Context, in *intent.Intent, head chain.Block) (none intent.Landing, landed bool, _ error) {
	if in.TxHash == (common.Hash{}) || !hasEffect(in.LastAttempt()) {
		return a.LandingByReceipt(ctx, in, head)
	}
	receipts, err := a.Chain.Receipts(ctx, []common.Hash{in.TxHash})
	if err != nil || receipts[0] == nil || receipts[0].BlockNumber > head.Number {
		return none, false, err
	}
	logs, err := receipts[0].Logs()
	for _, log := range logs {
		effect, err := a.effectOf(log)
		if err != nil || slices.ContainsFunc(in.Attempts, func(own intent.Attempt) bool { return own.Effect == effect }) {
			return intent.Landing{Block: receipts[0].BlockNumber, TxHash: in.TxHash}, err == nil, err
		}
	}
	return none, false, err
}

// Unwind has little to do, since the relayer unwinds every intent.
func (a *flowAdapter) Unwind(tx store.Tx, _ uint64) error {
	a.savePosition(tx)
	return nil
}

func (a *flowAdapter) resume(tx store.Tx) {
	if _, away := a.wasAway(tx); away {
		a.markEffectsUnknown(tx)
	}
}

// markEffectsUnknown is for when logs were missed. Signing again for an intent that has
// landed unseen would do its work twice. One that is in a transaction may yet be proved.
func (a *flowAdapter) markEffectsUnknown(tx store.Tx) {
	for _, state := range []intent.State{intent.Queued, intent.Sent} {
		for in := range intent.Matching(tx, intent.Filter{State: state, Kind: a.flow.kind()}) {
			if n := notesOf(in); !n.EffectUnknown && slices.ContainsFunc(in.Attempts, hasEffect) {
				n.EffectUnknown = true
				in.Notes = intent.Encode(tx, n)
				a.Ledger.Save(tx, in)
			}
		}
	}
}
