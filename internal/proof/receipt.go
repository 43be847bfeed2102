package proof

import (
	"context"

	"github.com/sigrelay/sigrelay/internal/intent"
)

// Judge says what one successful transaction shows of an intent. For a call that is proved by its
// receipt, the transaction must be one that carried it.
func (q Inquirer) Judge(ctx context.Context, in *intent.Intent, tx *Tx, w Witness) (outcome Outcome, err error) {
	if w.Examine != nil {
		outcome, err = w.Examine(ctx, []*Tx{tx}, false)
	}
	switch {
	case isLacking(ctx, err):
		return unseen(err), nil
	case err != nil, outcome.Verdict == Landed:
		return outcome, err
	case in.ProvedByReceipt():
		return q.byReceipt(ctx, in.LastAttempt(), tx, outcome)
	case outcome.Verdict == Unknown: // Only the block that spent the nonce can raise a doubt.
		return Outcome{}, nil
	}
	return outcome, nil
}

// byReceipt judges a call that did not revert. It may still have answered false, which no receipt shows.
// Events is what a witness made of its logs, if it looked for some and did not find them.
func (q Inquirer) byReceipt(ctx context.Context, call intent.Attempt, tx *Tx, events Outcome) (Outcome, error) {
	success := events
	if events.Verdict == NotDone {
		success = Outcome{Verdict: Landed, Landing: intent.Landing{Evidence: intent.ReceiptEvidence(tx.Block.Number, tx.Block.Hash, tx.Hash)}}
	}
	if call.Answer != intent.AnswersBool && call.Answer != intent.MayAnswerBool || events.Verdict == Failed {
		return success, nil
	}
	logs, err := tx.Logs(call.To)
	if err != nil || len(logs) > 0 && call.Answer == intent.MayAnswerBool {
		return success, err
	}
	output, known, err := q.Chain.Output(ctx, tx.Hash)
	switch {
	case err != nil:
		return Outcome{}, err
	case known && !intent.IsFalse(output), !known && len(logs) > 0:
		return success, nil
	case known && call.Answer == intent.AnswersBool:
		return Failed.Because("the call returned false in transaction %s", tx.Hash), nil
	case known:
		return Unknown.Because("transaction %s emitted nothing and returned 0, which may mean false", tx.Hash), nil
	}
	return Unknown.Because("transaction %s emitted nothing, and the node cannot show whether the call returned false", tx.Hash), nil
}
