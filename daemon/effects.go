package daemon

import (
	"crypto/subtle"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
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
			a.Ledger.Prove(tx, effect, intent.Landing{Evidence: intent.LogEvidence(&log)})
		}
	}
	if missed {
		a.markEffectsUnknown(tx)
	}
	return nil
}

// Witness recognises an intent's event in a receipt, since the node may have left it out of the block's logs.
func (a *flowAdapter) Witness(_ store.Tx, in *intent.Intent) proof.Witness { return a.witness(in) }

func (a *flowAdapter) witness(in *intent.Intent) (w proof.Witness) {
	if known := notesOf(in); known.EffectUnknown {
		w.Missed = fmt.Sprintf("its flow has missed logs, so it may have landed; `sigrelay rewind --to %d` can find it", known.ScanFrom)
	}
	if !in.ProvedByReceipt() {
		w.Examine = a.FirstLog(a.flow.Addresses, func(log *types.Log) (intent.Result, bool) {
			effect, err := a.effectOf(*log) // A panic was noted as a missed log when the watcher delivered it.
			return nil, err == nil && slices.ContainsFunc(in.Attempts, func(own intent.Attempt) bool { return own.Effect == effect })
		})
	}
	return w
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
