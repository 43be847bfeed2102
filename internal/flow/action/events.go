package action

import (
	"context"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	// live holds, by contract, recipe and id, the intents that could still land or be reorged.
	// A contract's logs are asked for only meanwhile, since it may be a busy one.
	live = store.Set("action.live")
	// sightings holds, by block number and intent, a block in which somebody else's transaction has the intent's event.
	sightings = store.Table[chain.Block]("action.sightings")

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
}

// mustKeep saves an ended intent whose signature never expires, and could land at any time.
func mustKeep(in *intent.Intent) bool {
	return in.Kind == Kind && in.State == intent.Rejected && in.Code != flow.CodeNonceUsed && in.Code != codeCallFailed &&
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
	proofs := map[common.Address][]*recipe.Template{}
	for group := range live.Prefixes(tx, groupLength) {
		contract, hash := common.Address(group), common.Hash(group[common.AddressLength:])
		// A recipe that cannot be read shows on its intents, and must not stop the cursor.
		if r, err := f.recipeIn(tx, hash); err == nil && r.Proof != nil {
			proofs[contract] = append(proofs[contract], r.Proof)
		}
	}
	for _, log := range step.Seen {
		for _, proof := range proofs[log.Address] {
			if f.noteEvent(tx, proof, &log) {
				break
			}
		}
	}
	return nil
}

// noteEvent lands one intent at most, since equal requests have equal events.
func (f *Flow) noteEvent(tx store.Tx, proof *recipe.Template, log *types.Log) (landed bool) {
	effect, result, ok := proof.Match(log)
	if !ok {
		return false
	}
	var candidates []intent.ID
	for in := range intent.WithEffect(tx, effect) {
		if in.State.Landed() {
			continue
		}
		if proof.Unique || f.Relayer.Carries(tx, in, log.TxHash) {
			f.Ledger.Land(tx, in, intent.Landing{Block: log.BlockNumber, BlockHash: log.BlockHash, LogIndex: new(log.Index), TxHash: log.TxHash, Result: result})
			return true
		}
		candidates = append(candidates, in.ID)
	}
	for _, id := range candidates {
		sightings.Put(tx, store.Key(store.Number(log.BlockNumber), id[:]), chain.Block{Number: log.BlockNumber, Hash: log.BlockHash})
	}
	return false
}

// Unwind implements [watcher.Handler].
func (f *Flow) Unwind(tx store.Tx, ancestor uint64) error {
	for key := range sightings.Scan(tx, store.Above(ancestor)) {
		sightings.Delete(tx, key)
	}
	return nil
}

func (f *Flow) run(ctx context.Context) { f.RunLoop(ctx, "action", f.inspectSighting) }

// inspectSighting lands an intent whose signature somebody else submitted, whatever its state.
func (f *Flow) inspectSighting(ctx context.Context) (worked bool, _ error) {
	var (
		key   []byte
		block chain.Block
		at    watcher.Position
		in    *intent.Intent
		j     job
	)
	err := f.Store.View(ctx, func(tx store.Tx) (err error) {
		for first, seen := range sightings.Scan(tx, store.Range{}) {
			key, block, at = slices.Clone(first), seen, watcher.PositionIn(tx)
			if in = intent.Get(tx, intent.ID(key[8:])); in != nil {
				j, err = f.jobOf(tx, in)
			}
			break
		}
		return err
	})
	if err != nil || key == nil {
		return false, err
	}
	var verdict relayer.Decision
	for i := 0; in != nil && !in.State.Landed() && i < len(in.Attempts) && verdict.Status.State != intent.Mined; i++ {
		// Anyone can append a signature to another's call, so it must have spent its nonce too.
		spent, err := f.spentIn(ctx, j, in.Attempts[i], block)
		if spent {
			verdict, err = f.inspect(ctx, j, in, in.Attempts[i].Nonce, block)
		}
		// A block that the node no longer serves is left to the check before the next signature.
		if err != nil && at.Head.Number-block.Number < recentBlocks {
			return false, err
		}
	}
	return true, f.UpdateAt(ctx, at, func(tx store.Tx) {
		if in := intent.Get(tx, intent.ID(key[8:])); in != nil && verdict.Status.State == intent.Mined {
			f.Ledger.Land(tx, in, verdict.Landing)
		}
		sightings.Delete(tx, key)
	})
}
