package daemon

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
)

const (
	// The built-in flows wait for a round to end. It starts no lane after
	// roundTime, and waits prepareTimeout for each that it has started.
	roundTime      = 2 * time.Second
	prepareTimeout = 5 * time.Second
	// concurrentLanes hides the latency of the node and of a remote signer.
	concurrentLanes = 8
)

const (
	codeRejected      intent.Code = "FLOW_REJECTED"
	codePrepareFailed intent.Code = "PREPARE_FAILED"
)

// Prepare implements [relayer.Flow]. Only the node's failure fails it as a whole.
func (a *flowAdapter) Prepare(ctx context.Context, at relayer.Moment, lanes [][]*intent.Intent) (relayer.Plan, error) {
	var mu sync.Mutex
	plan, began := relayer.Plan{}, time.Now()
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(concurrentLanes)
	for _, lane := range lanes {
		group.Go(func() error {
			if ctx.Err() != nil || time.Since(began) > roundTime {
				return ctx.Err()
			}
			decision, err := a.decide(ctx, at, lane[0])
			if ctx.Err() != nil || errors.Is(err, chain.ErrUnavailable) || errors.Is(err, chain.ErrNotFound) {
				return err
			}
			if err != nil {
				a.Log.Warn("could not prepare an intent", "kind", a.name, "intent", lane[0].ID, "error", err)
				decision = relayer.Decision{Status: intent.Queued.Because(codePrepareFailed, "%v", err)}
			}
			mu.Lock()
			defer mu.Unlock()
			plan[lane[0].ID] = decision
			return nil
		})
	}
	return plan, group.Wait()
}

func (a *flowAdapter) decide(ctx context.Context, at relayer.Moment, in *intent.Intent) (relayer.Decision, error) {
	if outcome, err := a.Inquire(ctx, at.Position, in, nil, a.witness(in)); err != nil || outcome.Verdict != proof.NotDone {
		return a.Decide(in, outcome), err
	}
	known := notesOf(in)
	call, err := a.ask(ctx, a.roundOf(at, in))
	if errors.Is(err, ErrReject) {
		return relayer.Decision{Status: intent.Rejected.Because(codeRejected, "%v", err)}, nil
	} else if err != nil {
		return relayer.Decision{}, err
	}
	attempt, err := a.attemptOf(call, in)
	known.ScanFrom = cmp.Or(known.ScanFrom, at.Final.Number+1)
	return relayer.Decision{Attempt: attempt, Save: func(tx store.Tx, in *intent.Intent) { in.Notes = intent.Encode(tx, known) }}, err
}

// roundOf copies what it takes from the intent, so that the flow cannot change the record.
func (a *flowAdapter) roundOf(at relayer.Moment, in *intent.Intent) Round {
	round := Round{
		ID: in.ID.String(), Request: slices.Clone(in.Request), ChainID: a.Chain.ChainID(), Time: at.Time,
		Read: func(ctx context.Context, to common.Address, data []byte) ([]byte, error) {
			reads := a.Chain.Reads(at.Head)
			output := chain.Read(reads, to, data, func(output []byte) ([]byte, error) { return output, nil })
			err := reads.All(ctx)
			return output.Value, err
		},
	}
	if in.Code == intent.CodeWouldRevert {
		round.Revert = in.Reason
	}
	for _, old := range in.Attempts {
		round.Attempts = append(round.Attempts, Call{To: old.To, Data: slices.Clone(old.Data), Effect: a.mask(old.Effect), ValidUntil: old.ValidUntil})
	}
	return round
}

// ask calls the flow on a goroutine of its own, and leaves that behind if it ignores its context.
func (a *flowAdapter) ask(ctx context.Context, round Round) (Call, error) {
	ctx, cancel := context.WithTimeout(ctx, prepareTimeout)
	defer cancel()
	var call Call
	done := make(chan error, 1)
	go func() {
		done <- a.guard(func() (err error) { call, err = a.flow.Prepare(ctx, round); return err })
	}()
	select {
	case err := <-done:
		return call, err
	case <-ctx.Done():
		return Call{}, fmt.Errorf("the flow gave no answer: %w", ctx.Err())
	}
}

func (a *flowAdapter) attemptOf(call Call, in *intent.Intent) (*intent.Attempt, error) {
	attempt := intent.Attempt{To: call.To, Data: slices.Clone(call.Data), Effect: a.mask(call.Effect), ValidUntil: call.ValidUntil}
	switch {
	case call.To == (common.Address{}) || len(call.Data) == 0:
		return nil, errors.New("the call lacks To or Data")
	case len(call.Data) > flow.MaxCalldata:
		return nil, fmt.Errorf("the call has %d bytes of Data, and the limit is %d", len(call.Data), flow.MaxCalldata)
	case hasEffect(attempt) && a.flow.Effect == nil:
		return nil, errors.New("the call has an Effect, but the flow has no function to recognise it")
	}
	for _, old := range in.Attempts {
		// A batch's receipt proves nothing, so it must be clear whether a receipt is the proof.
		if hasEffect(old) != hasEffect(attempt) {
			return nil, errors.New("either all of an intent's calls have an Effect, or none")
		}
		// The relayer tells attempts apart by their data.
		if bytes.Equal(old.Data, attempt.Data) && (old.To != attempt.To || old.Effect != attempt.Effect) {
			return nil, errors.New("the call has the Data of an earlier attempt, but another To or Effect")
		}
	}
	return &attempt, nil
}
