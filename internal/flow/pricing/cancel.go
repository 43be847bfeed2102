package pricing

import (
	"context"
	"encoding/json"
	"slices"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/internal/protocol/brics"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
)

// cancelNotes is what the flow remembers of a cancelled signal.
type cancelNotes struct {
	// ReplacedIn is the block in which something of ours made the registry refuse it, or zero.
	ReplacedIn chain.Block `json:"replacedIn,omitzero"`
}

// decideCancelling is for a cancelled signal that none of our transactions has published. Its signature never
// expires and anyone may submit it, so the signal ends only once a final block has replaced it.
// Rekeyed is set if the registry trusts another key than the one that signed it.
func (f *Flow) decideCancelling(ctx context.Context, in *intent.Intent, rekeyed bool, at relayer.Moment) (relayer.Decision, error) {
	revert, err := f.refusal(ctx, in.LastAttempt(), at)
	var notes cancelNotes
	if revert != nil {
		_ = json.Unmarshal(in.Notes, &notes) // Without notes, the block is looked for.
		notes.ReplacedIn, err = f.replacedIn(ctx, in, notes.ReplacedIn, rekeyed, at)
	}
	switch {
	case err != nil:
		return relayer.Decision{}, err
	case revert != nil && notes.ReplacedIn == chain.Block{} && !in.LastAttempt().Waived:
		return f.Decide(in, proof.Unknown.Because("the registry now refuses it, perhaps because somebody else has submitted it (%v)", revert)), nil
	case revert != nil && notes.ReplacedIn.Number <= at.Final.Number:
		return f.FinishCancel(in, ""), nil
	}
	decision := f.FinishCancel(in, "anyone who saw its signature can submit it until a newer signal of its portfolio is final")
	leaveLane := decision.Save
	decision.Save = func(tx store.Tx, in *intent.Intent) {
		leaveLane(tx, in)
		in.Notes = intent.Encode(tx, notes)
	}
	return decision, nil
}

// replacedIn finds the block in which the registry began to refuse a signal, unless the known one still stands. It
// returns zero unless a newer signal of ours or a new key explains that, and no transaction there holds the signature.
func (f *Flow) replacedIn(ctx context.Context, in *intent.Intent, known chain.Block, rekeyed bool, at relayer.Moment) (chain.Block, error) {
	inquirer, attempt := proof.Inquirer{Chain: f.Chain, Store: f.Store}, in.LastAttempt()
	if known != (chain.Block{}) {
		if place, err := inquirer.Locate(ctx, at.Position, known); err != nil || place == proof.OnChain {
			return known, err
		}
	}
	block, txs, err := inquirer.BlockThatCaused(ctx, at.Position, func(block chain.Block) (bool, error) {
		then := at
		then.Head = block
		revert, err := f.refusal(ctx, attempt, then)
		return revert != nil, err
	})
	if len(txs) == 0 || slices.ContainsFunc(txs, func(tx chain.Transaction) bool { return brics.SharesSignature(tx.Data, attempt.Data) }) {
		return chain.Block{}, err
	}
	explained, err := store.Read(ctx, f.Store, func(tx store.Tx) bool {
		return rekeyed || slices.ContainsFunc(txs, func(mined chain.Transaction) bool {
			for other := range intent.Matching(tx, intent.Filter{Kind: KindSignal, Topic: in.Subject, TxHash: mined.Hash}) {
				return other.State.Landed() && other.TxHash == mined.Hash
			}
			return false
		})
	})
	if !explained {
		return chain.Block{}, err
	}
	return block, err
}
