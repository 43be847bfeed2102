package action

import (
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	// live holds, by contract, recipe and id, the intents that could still land or be reorged.
	// A contract's logs are asked for only meanwhile, since it may be a busy one.
	live = store.Set("action.live")

	groupLength = common.AddressLength + common.HashLength
)

func liveKey(tx store.Tx, in *intent.Intent) []byte {
	r := intent.DecodeIn[request](tx, in)
	return store.Key(r.Contract[:], r.Recipe[:], in.ID[:])
}

func observe(tx store.Tx, change intent.Change) {
	switch {
	case change.Kind != Kind:
	case change.State == intent.Final, !change.State.Open() && !change.Signed():
		live.Delete(tx, liveKey(tx, change.Intent))
	case !change.Before.State.Open():
		live.Add(tx, liveKey(tx, change.Intent))
	}
	if change.Kind == Kind && change.Code == intent.CodeRestored {
		lookAgain(tx, change.ID)
	}
}

// mustKeep saves an ended intent whose signature never expires, and could land at any time.
func mustKeep(in *intent.Intent) bool {
	return in.Kind == Kind && in.State == intent.Rejected && in.Code != flow.CodeNonceUsed && in.Code != intent.CodeCallFailed &&
		slices.ContainsFunc(in.Attempts, func(a intent.Attempt) bool { return a.ValidUntil == 0 && a.Effect != common.Hash{} })
}

// prune stops watching for the ended intents whose signatures have all expired, and for those that retention took.
func prune(tx store.Tx, _ time.Time, limit int) (pruned int) {
	final := watcher.PositionIn(tx).Final.Time
	for key := range live.Scan(tx, store.Range{}) {
		in := intent.Get(tx, intent.ID(key[groupLength:]))
		if in == nil || !in.State.Open() && !in.State.Landed() && !slices.ContainsFunc(in.Attempts, func(a intent.Attempt) bool { return a.ValidAt(final) }) {
			if live.Delete(tx, key); pruned+1 == limit {
				return limit
			}
			pruned++
		}
	}
	return pruned
}

// Addresses implements [watcher.Handler].
func (f *Flow) Addresses(tx store.Tx) (addresses []common.Address) {
	for contract := range live.Prefixes(tx, common.AddressLength) {
		addresses = append(addresses, common.Address(contract))
	}
	return addresses
}

// Advance implements [watcher.Handler].
func (f *Flow) Advance(tx store.Tx, step watcher.Step) error {
	if len(step.Seen) == 0 {
		return nil
	}
	watched := map[common.Address][]*recipe.Recipe{}
	for group := range live.Prefixes(tx, groupLength) {
		contract, hash := common.Address(group), common.Hash(group[common.AddressLength:])
		// A recipe that cannot be read shows on its intents, and must not stop the cursor.
		if r, err := f.recipeIn(tx, hash); err == nil && r.Proof != nil && !r.OwnTxOnly() {
			watched[contract] = append(watched[contract], r)
		}
	}
	for i, log := range step.Seen {
		for _, r := range watched[log.Address] {
			if effect, _, ok := r.Proof.Match(&log); ok {
				f.noteEvent(tx, effect, step.Seen[i:])
			}
		}
	}
	return nil
}

// noteEvent lands an intent whose events are proof by themselves, starting with the first of logs. Weaker ones need
// their transaction, which the relayer reads if it is ours, and otherwise [Flow.followSighting].
func (f *Flow) noteEvent(tx store.Tx, effect common.Hash, logs []types.Log) {
	first := &logs[0]
	for _, in := range wantedFirst(slices.Collect(intent.WithEffect(tx, effect))) {
		j, err := f.jobOf(tx, in)
		switch {
		case err != nil, in.State.Landed():
		case j.recipe.Binding == recipe.ByMessage:
			for _, attempt := range in.Attempts {
				if attempt.Effect != effect {
					continue
				}
				if result, ok := j.recipe.Follow(j.Contract, j.inputsOf(attempt), sameSource(logs, 1+len(j.recipe.Further)), true); ok {
					f.Ledger.Land(tx, in, intent.Landing{Evidence: intent.LogEvidence(first), Result: result})
					break
				}
			}
		case in.State != intent.Sent || !f.Relayer.Carries(tx, in, first.TxHash):
			lookAgain(tx, in.ID, first.TxHash)
		}
	}
}

// wantedFirst puts the intents that are still wanted before an equal one that was given up.
func wantedFirst(intents []*intent.Intent) []*intent.Intent {
	givenUp := func(in *intent.Intent) bool { return !in.State.Open() || in.Cancelling }
	rest := slices.DeleteFunc(slices.Clone(intents), func(in *intent.Intent) bool { return !givenUp(in) })
	return append(slices.DeleteFunc(intents, givenUp), rest...)
}

// sameSource returns up to limit logs that the first one's contract emitted in its transaction, starting with it.
func sameSource(logs []types.Log, limit int) (own []*types.Log) {
	for i := 0; i < len(logs) && len(own) < limit && logs[i].TxHash == logs[0].TxHash; i++ {
		if logs[i].Address == logs[0].Address {
			own = append(own, &logs[i])
		}
	}
	return own
}

// Unwind implements [watcher.Handler]. A sighting that a reorg has removed leads to nothing.
func (*Flow) Unwind(store.Tx, uint64) error { return nil }
