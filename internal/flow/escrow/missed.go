package escrow

import (
	"cmp"
	"context"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// witness recognises the release of a trade by one of a payment's attestations.
func (f *Flow) witness(in *intent.Intent) proof.Witness {
	return proof.Witness{
		Exact: true,
		Spent: func(reads *chain.Reads, a intent.Attempt) *chain.Result[bool] { return f.readUsed(reads, a.Effect) },
		Examine: f.FirstLog([]common.Address{f.Escrow}, func(log *types.Log) (intent.Result, bool) {
			event, err := escrowABI.UnpackReleasedEvent(log)
			if err != nil {
				return nil, false
			}
			ours := slices.ContainsFunc(in.Attempts, func(a intent.Attempt) bool { return a.Effect == event.AttestationHash })
			return intent.HashResult(resultHash, event.AttestationHash), ours
		}),
	}
}

// missedRelease looks for the event of a trade that the escrow's state shows as released, if one of its open
// payments has an attestation that was used. The node may have left the event out, or a gap may have hidden it.
func (f *Flow) missedRelease(ctx context.Context, at watcher.Position, id common.Hash) (outcome proof.Outcome, _ error) {
	reads := f.Chain.Reads(at.Head)
	candidates, err := store.Read(ctx, f.Store, func(tx store.Tx) (candidates []release) {
		for p := range paymentsOf(tx, id) {
			if p.State.Open() {
				candidates = append(candidates, release{payment: p, used: f.readAllUsed(reads, p)})
			}
		}
		return candidates
	})
	if err := cmp.Or(err, reads.All(ctx)); err != nil {
		return outcome, err
	}
	for _, r := range candidates {
		if outcome, err = f.Inquire(ctx, at, r.Intent, r.usedAttempts(), f.witness(r.Intent)); err != nil || outcome.Verdict != proof.NotDone {
			break
		}
	}
	return outcome, err
}

// readAllUsed asks, for each of a payment's attestations, whether it has landed.
func (f *Flow) readAllUsed(reads *chain.Reads, p *payment) map[common.Hash]*chain.Result[bool] {
	used := map[common.Hash]*chain.Result[bool]{}
	for _, attempt := range p.Attempts {
		used[attempt.Effect] = f.readUsed(reads, attempt.Effect)
	}
	return used
}
