// Package proof answers one question for every flow: did an earlier call of this intent take effect,
// and may the intent be sent again?
//
// A flow only says, as a [Witness], what its effect looks like. The answer is an [Outcome]. It lets the
// intent go again only if no nonce of its signatures is spent, or if the block that spent one shows
// another message and is confirmed. An error, a time-out or a missing receipt never does.
//
// [Reuse] then says whether an earlier signature will do, or a new one is needed.
package proof

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// Verdict is what the chain says of an intent's earlier calls.
type Verdict int

// The verdicts.
const (
	// NotDone means that none has taken effect.
	NotDone Verdict = iota
	// Landed comes with evidence.
	Landed
	// Failed means that a call was carried out, and said that it had failed.
	Failed
	// Unseen means that the node has yet to show the answer.
	Unseen
	// Unconfirmed means that the nonce is spent with no evidence, in a block that a reorg could still remove.
	Unconfirmed
	// Unknown means that the chain cannot tell.
	Unknown
	// Probable is Unknown where the call itself is known to have succeeded.
	Probable
	// Pruned means that the contract's state shows the effect, and the node no longer has its evidence.
	Pruned
)

// Outcome is a verdict, with its evidence or its reason.
type Outcome struct {
	Verdict Verdict
	Reason  string
	Landing intent.Landing
	// Log is the evidence, if that is an event.
	Log *types.Log
	// lost holds the blocks in which other messages took some attempts' nonces.
	lost map[uint64]intent.BlockID
}

// Because returns the verdict with a reason.
func (v Verdict) Because(format string, args ...any) Outcome {
	return Outcome{Verdict: v, Reason: fmt.Sprintf(format, args...)}
}

// ByLog returns the outcome that an event proves.
func ByLog(log *types.Log, result intent.Result) Outcome {
	return Outcome{Verdict: Landed, Landing: intent.Landing{Evidence: intent.LogEvidence(log), Result: result}, Log: log}
}

// Status returns what an intent with this outcome becomes. It is zero if the intent may go on.
func (o Outcome) Status(in *intent.Intent) intent.Status {
	switch o.Verdict {
	case Landed:
		return intent.Mined.Status()
	case Failed:
		return intent.Rejected.Because(intent.CodeCallFailed, "%s", o.Reason)
	case Unseen:
		return intent.Queued.Because(intent.CodeEventAwaited, "%s", o.Reason)
	case Unconfirmed:
		return intent.Queued.Because(intent.CodeNonceUsed, "%s", o.Reason)
	case Unknown:
		return intent.Held.Because(in.Kind.UnknownCode(), "%s. Look at the chain: reject it if it took effect, and approve it only if it did not", o.Reason)
	case Probable:
		return intent.Held.Because(in.Kind.UnknownCode(), "%s. It probably took effect: if so, reject it. To send it again, approve it with resign", o.Reason)
	case Pruned:
		return intent.Superseded.Because(intent.CodeNothingToDo, "%s", o.Reason)
	}
	return intent.Status{}
}

// Record notes in an intent what later inquiries and reviews need. A lost nonce is remembered
// because the node soon prunes the state that showed it.
func (o Outcome) Record(in *intent.Intent) {
	in.Probable = o.Verdict == Probable
	for i, attempt := range in.Attempts {
		if block, ok := o.lost[attempt.Nonce]; ok {
			in.Attempts[i].LostIn = block
		}
	}
}

// Usable returns the newest attempt that a block after the final one could still take, or nil. The verdict must be NotDone.
func (o Outcome) Usable(attempts []intent.Attempt, final chain.Block) *intent.Attempt {
	for _, attempt := range slices.Backward(attempts) {
		if block, lost := o.lost[attempt.Nonce]; attempt.ValidAt(final.Time) && (!lost || block.Number > final.Number) {
			return &attempt
		}
	}
	return nil
}

// Witness is what only its flow knows of one intent's calls. The zero one goes by receipts alone.
type Witness struct {
	// Examine looks for the effect in successful transactions: in one, or with spent in all those of the
	// block that spent the nonce. A call that is proved by its receipt needs no Examine.
	Examine func(ctx context.Context, txs []*Tx, spent bool) (Outcome, error)
	// Spent adds a read of whether an attempt's contract nonce is used. It is nil if there is no such view.
	Spent func(*chain.Reads, intent.Attempt) *chain.Result[bool]
	// Exact is set if Spent is about the attempt itself, and not a nonce that another message could take.
	Exact bool
	// Missed says, for a witness without Spent, why its flow may have missed the event.
	Missed string
	// Seen are other people's transactions that may hold the effect.
	Seen []common.Hash
}

// Inquirer asks the chain what became of calls.
type Inquirer struct {
	Chain *chain.Client
	Store store.Store
}

// Inquire says what became of an intent's earlier calls, up to the position's head. Spent are the
// attempts whose nonce is used there. The error is an outage or a fault of the store.
func (q Inquirer) Inquire(ctx context.Context, at watcher.Position, in *intent.Intent, spent []intent.Attempt, w Witness) (Outcome, error) {
	if w.Spent != nil && len(spent) == 0 {
		return Outcome{}, nil
	}
	outcome, err := q.inquire(ctx, at, in, spent, w)
	if isLacking(ctx, err) {
		return unseen(err), nil
	}
	return outcome, err
}

func unseen(cause error) Outcome {
	return Unseen.Because("the node cannot show yet what became of an earlier call: %v", cause)
}

func (q Inquirer) inquire(ctx context.Context, at watcher.Position, in *intent.Intent, spent []intent.Attempt, w Witness) (Outcome, error) {
	if outcome, err := q.inKnownTxs(ctx, at, in, w); err != nil || outcome.Verdict != NotDone {
		return outcome, err
	}
	switch {
	case w.Spent != nil:
		return q.inSpendingBlocks(ctx, at, spent, w)
	case w.Missed != "":
		return Unknown.Because("%s", w.Missed), nil
	case in.WasFinal:
		return Unknown.Because("it was final in transaction %s, and a rewind has not found that again", in.TxHash), nil
	}
	return Outcome{}, nil
}

// inKnownTxs examines the transactions that carried the intent, and those that its flow has seen. They
// can only show that a call was carried out: one that did nothing leaves the question open.
func (q Inquirer) inKnownTxs(ctx context.Context, at watcher.Position, in *intent.Intent, w Witness) (Outcome, error) {
	hashes := slices.DeleteFunc(slices.Concat([]common.Hash{in.TxHash}, in.EarlierTxs, w.Seen), func(h common.Hash) bool { return h == common.Hash{} })
	receipts, err := q.Chain.Receipts(ctx, hashes)
	if err != nil && !isLacking(ctx, err) {
		return Outcome{}, err
	}
	for _, receipt := range receipts {
		if receipt == nil || !receipt.Succeeded {
			continue
		}
		// Where the state shows the effect, a receipt needs only say where it was.
		if on, err := q.Locate(ctx, at, blockOf(receipt)); err != nil {
			return Outcome{}, err
		} else if on == OffChain || on == Unverifiable && !w.Exact {
			continue
		}
		outcome, err := q.Judge(ctx, in, q.TxOf(receipt, nil), w)
		// The relayer treats a failure that only the receipt shows as a revert, after which a flow may try again.
		settled := slices.Contains(in.WaivedTxs, receipt.TxHash) || outcome.Verdict == Failed && in.ProvedByReceipt()
		if err != nil || outcome.Verdict == Landed || outcome.Verdict != NotDone && !settled {
			return outcome, err
		}
	}
	return Outcome{}, nil
}

// inSpendingBlocks reads the block that spent each nonce.
func (q Inquirer) inSpendingBlocks(ctx context.Context, at watcher.Position, spent []intent.Attempt, w Witness) (result Outcome, _ error) {
	lost := map[uint64]intent.BlockID{}
	for _, attempt := range spent {
		if _, done := lost[attempt.Nonce]; done || attempt.Waived {
			continue
		}
		block, outcome, err := q.inSpendingBlock(ctx, at, attempt, w)
		if err != nil || outcome.Verdict != NotDone {
			return outcome, err
		}
		if lost[attempt.Nonce] = block; block.Number > at.Confirmed { // A reorg could let the old signature land beside a new one.
			result = Unconfirmed.Because("another message took the nonce; waiting for that block's confirmations")
		}
	}
	result.lost = lost
	return result, nil
}

func (q Inquirer) inSpendingBlock(ctx context.Context, at watcher.Position, attempt intent.Attempt, w Witness) (lostIn intent.BlockID, _ Outcome, _ error) {
	if attempt.LostIn != (intent.BlockID{}) {
		if on, err := q.Locate(ctx, at, chain.Block{Number: attempt.LostIn.Number, Hash: attempt.LostIn.Hash}); err != nil || on == OnChain {
			return attempt.LostIn, Outcome{}, err
		}
	}
	isSpent := func(block chain.Block) (bool, error) {
		reads := q.Chain.Reads(block)
		used := w.Spent(reads, attempt)
		if err := reads.Do(ctx); err != nil || used.Err == nil {
			return used.Value, err
		}
		return false, fmt.Errorf("read the nonce in block %d: %s: %w", block.Number, used.Err.Error(), chain.ErrNotFound)
	}
	block, err := q.firstBlock(ctx, at, isSpent)
	var outcome Outcome
	if err == nil {
		outcome, err = q.inBlock(ctx, block, attempt.To, w)
	}
	switch {
	case isPruned(ctx, at, block, err) && w.Exact:
		return lostIn, Pruned.Because("the contract shows its effect, in a block that the node no longer serves"), nil
	case isPruned(ctx, at, block, err):
		return lostIn, Unknown.Because("the nonce is spent, in a block that the node no longer serves"), nil
	case err == nil && (outcome.Verdict == Unknown || outcome.Verdict == Probable) && block.Number > at.Confirmed:
		return lostIn, Unconfirmed.Because("%s; waiting for that block's confirmations", outcome.Reason), nil // A person's verdict would go with the block.
	case err != nil || outcome.Verdict != NotDone:
		return lostIn, outcome, err
	}
	// While it mines, Anvil answers for its head with the next block's state. So ask again.
	if still, err := isSpent(block); err != nil || !still || w.Exact {
		return lostIn, Unseen.Because("the contract shows the effect, but no event has yet"), err
	}
	return intent.BlockID{Number: block.Number, Hash: block.Hash}, Outcome{}, nil
}

// inBlock examines a block's transactions with their receipts, which no index of logs can get wrong.
// While receipts are missing the contract's logs stand in, but only to show that the effect is there.
func (q Inquirer) inBlock(ctx context.Context, block chain.Block, contract common.Address, w Witness) (Outcome, error) {
	if w.Examine == nil {
		return Unknown.Because("the nonce is spent, and no event can tell by which message"), nil
	}
	txs, missing := q.txsIn(ctx, block)
	if isLacking(ctx, missing) {
		var err error
		if txs, err = q.txsWithLogs(ctx, block, contract); err != nil {
			return Outcome{}, err
		}
	} else if missing != nil {
		return Outcome{}, missing
	}
	outcome, err := w.Examine(ctx, txs, true)
	if err == nil && outcome.Verdict != Landed {
		err = missing
	}
	return outcome, err
}

// isLacking reports whether the node answered, and lacks or refuses what was asked for.
func isLacking(ctx context.Context, err error) bool {
	_, refused := errors.AsType[*chain.RPCError](err)
	return ctx.Err() == nil && !errors.Is(err, chain.ErrUnavailable) && (refused || errors.Is(err, chain.ErrNotFound))
}

// recentBlocks is how far back every node has the state. Further back, a refusal means that it is pruned.
const recentBlocks = 64

func isPruned(ctx context.Context, at watcher.Position, block chain.Block, err error) bool {
	return isLacking(ctx, err) && block.Number+recentBlocks <= at.Head.Number
}
