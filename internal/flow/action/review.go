package action

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Review implements [flow.Reviewer]. To approve is to say that no earlier signature counts.
func (f *Flow) Review(tx store.Tx, in *intent.Intent, review intent.Review) error {
	if review.Action != intent.Approve || in.State != intent.Held {
		return flow.Withdraw(tx, f.Ledger, in, review)
	}
	j, err := f.jobOf(tx, in)
	if err != nil {
		return err
	}
	if !j.broughtSignature() && !j.recipe.Sequential {
		j.drawNonce()
		j.Message = canon.UTF8.Encode(j.recipe.Message.ToJSON(j.message))
		in.Request = intent.Encode(tx, j.request)
	}
	in.Reviews, in.Attempts, in.Notes = append(in.Reviews, review), nil, nil
	in.TxHash, in.Failures, in.Reverts, in.WasFinal = common.Hash{}, 0, 0, false
	f.Ledger.Move(tx, in, intent.Queued.Status())
	return nil
}

// ReviewDetails implements [flow.Reviewer].
func (f *Flow) ReviewDetails(_ store.Tx, in *intent.Intent, _ string) flow.ReviewDetails {
	return flow.ReviewDetails{Choices: flow.Choices{Approvable: in.State == intent.Held}}
}

// Deadline implements [flow.Reviewer].
func (f *Flow) Deadline(store.Tx, *intent.Intent) (uint64, bool) { return 0, false }
