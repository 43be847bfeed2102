package trigger

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/watch"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	// maxPerStep bounds the events of one transaction.
	maxPerStep = 100
	// retryView is how long a view that fails is left alone.
	retryView = 5 * time.Second
)

// wait is why a trigger that is due does not fire.
type wait struct {
	reason string
	// failed is set if the reason is a fault, and not a limit or a pause.
	failed bool
	// until is when to try again, and rateEnds the same if max_per_hour is the reason.
	until, rateEnds time.Time
}

func (s *service) waitOf(t *trigger) wait {
	stored, _ := s.waits.Load(t.name)
	w, _ := stored.(wait)
	return w
}

// conditions reports the triggers that would otherwise wait unnoticed, since they have made no intent.
func (s *service) conditions(store.Tx) (alerts []flow.Alert) {
	for _, t := range s.triggers {
		if w := s.waitOf(t); w.failed {
			alerts = append(alerts, flow.Alert{Name: "stalled", About: t.name, Message: fmt.Sprintf("the trigger %s waits: %s", t.name, w.reason)})
		}
	}
	return alerts
}

// run gives each trigger its own loop, so that one contract's view delays no other trigger.
func (s *service) run(ctx context.Context) {
	var loops sync.WaitGroup
	defer loops.Wait()
	for _, t := range s.triggers {
		loops.Go(func() {
			s.RunLoop(ctx, "trigger", func(ctx context.Context) (more bool, err error) {
				if time.Now().Before(s.waitOf(t).until) {
					return false, nil
				}
				more, w, err := s.step(ctx, t)
				if err != nil {
					w = wait{reason: err.Error()}
				}
				s.waits.Store(t.name, w)
				return more, err
			})
		})
	}
}

// outlook is what the store says of a trigger.
type outlook struct {
	progress
	at     watcher.Position
	paused bool
	// changed is set if the record must be stored, and due if an event or a run waits.
	changed, due bool
	// unfinished is set while the last intent is open, and unseen while the head is older than its effect.
	unfinished, unseen bool
}

func (s *service) look(tx store.Tx, t *trigger) outlook {
	stored, now := t.progress(tx), s.Ledger.Now()
	o := outlook{at: watcher.PositionIn(tx), paused: intent.PauseIn(tx) != nil}
	o.progress = t.updated(stored, o.at, now)
	if o.changed, o.due = o.progress != stored, !now.Before(o.NextRun); t.schedule == nil {
		o.due = false
		for range t.feed.Ready(tx) {
			o.due = true
			break
		}
	}
	if last := intent.Get(tx, o.Last); last != nil {
		block, _ := last.SettledAt()
		o.unfinished, o.unseen = last.State.Open(), block > o.at.Head.Number
	}
	return o
}

func (s *service) step(ctx context.Context, t *trigger) (more bool, w wait, err error) {
	caughtUp := s.Watcher.Status().CaughtUp // Before the store is read, whose own flag may be from an earlier run.
	o, err := store.Read(ctx, s.Store, func(tx store.Tx) outlook { return s.look(tx, t) })
	switch {
	case err != nil || !o.due && !o.changed:
		return false, w, err
	case !caughtUp || !o.at.CaughtUp:
		return false, wait{reason: "the daemon has yet to catch up with the chain"}, nil
	case o.changed:
		return true, w, s.UpdateAt(ctx, o.at, func(tx store.Tx) { progresses.Put(tx, []byte(t.name), o.progress) })
	case o.paused:
		return false, wait{reason: "the daemon is paused"}, nil
	}
	var skip error
	switch {
	case t.schedule != nil && o.unfinished:
		skip = fmt.Errorf("its last intent, %s, was still open", o.Last)
	case t.onlyIf == nil:
	case o.unfinished || o.unseen:
		return false, wait{reason: fmt.Sprintf("only_if is asked again once intent %s has ended", o.Last)}, nil
	default:
		reads := s.Chain.Reads(o.at.Head)
		answer := chain.Read(reads, s.actions.Named(t.action).Contract, t.viewCall(), t.viewAnswer)
		if err := reads.Do(ctx); err != nil {
			return false, w, err
		} else if answer.Err != nil {
			return false, wait{reason: fmt.Sprintf("only_if fails: %v", answer.Err), failed: true, until: time.Now().Add(retryView)}, nil
		} else if !answer.Value {
			skip = fmt.Errorf("%s answered false", t.onlyIf.Name)
		}
	}
	err = s.UpdateAt(ctx, o.at, func(tx store.Tx) {
		if t.schedule == nil {
			w = s.fireEvents(tx, t, &o.progress, skip)
		} else if w = s.fire(tx, t, &o.progress, nil, skip); w.reason == "" {
			o.NextRun = t.nextRun(o.NextRun, s.Ledger.Now())
		}
		progresses.Put(tx, []byte(t.name), o.progress)
	})
	return w.reason == "", w, err
}

// nextRun keeps to the schedule's beat, unless a whole run has been missed.
func (t *trigger) nextRun(due, now time.Time) time.Time {
	if next := t.schedule.Next(due); next.After(now) {
		return next.UTC()
	}
	return t.schedule.Next(now).UTC()
}

func (s *service) fireEvents(tx store.Tx, t *trigger, p *progress, skip error) (w wait) {
	left := maxPerStep
	for event := range t.feed.Ready(tx) {
		if event.Block >= p.FirstBlock {
			if w = s.fire(tx, t, p, &event, skip); w.reason != "" {
				break
			}
			if t.onlyIf != nil && skip == nil { // The call may change the answer.
				left = 1
			}
		}
		t.feed.Take(tx, event)
		if left--; left == 0 {
			break
		}
	}
	return w
}

// fire starts the action for an event or, if that is nil, for a schedule's run. Unless it returns a wait, that is dealt with.
func (s *service) fire(tx store.Tx, t *trigger, p *progress, event *watch.Event, skip error) wait {
	what, args := "the run of "+p.NextRun.Format(time.RFC3339), canon.Object{}
	if event != nil {
		parsed, err := canon.Parse(event.Args)
		what, skip = fmt.Sprintf("%s, log %d of transaction %s", event.Name, event.LogIndex, event.TxHash), cmp.Or(skip, err)
		if args, _ = parsed.(canon.Object); !t.wants(*event, args) {
			skip = cmp.Or(skip, errors.New("the watch, as it is now, does not choose it"))
		}
	}
	body, err := t.fields.request(args)
	var in *intent.Intent
	if err = cmp.Or(skip, err); err == nil {
		if event != nil {
			body["externalId"] = canon.String(event.ID)
		}
		in, err = s.actions.Start(tx, s.actions.Named(t.action), body, fmt.Sprintf("trigger %s: %s", t.name, what))
	}
	if refusal, ok := errors.AsType[*flow.Refusal](err); ok && refusal.Kind == flow.TooOften {
		ends := time.Now().Add(refusal.RetryAfter)
		return wait{reason: refusal.Message, until: ends, rateEnds: ends.UTC()}
	}
	if err != nil {
		p.Skipped, p.LastSkip = p.Skipped+1, fmt.Sprintf("%s: %v", what, err)
		return wait{}
	}
	if event != nil && event.Block <= p.DoubtTo {
		s.Ledger.HoldAsRestored(tx, in)
	}
	p.Fired, p.Last, p.LastRun = p.Fired+1, in.ID, s.Ledger.Now().UTC()
	return wait{}
}

func (t *trigger) viewCall() []byte {
	var values []solidity.Value
	for _, param := range t.onlyIf.Params {
		values = append(values, *param.Constant)
	}
	call, _ := t.onlyIf.Calldata(values) // The constants were parsed by their types.
	return call
}

func (t *trigger) viewAnswer(output []byte) (bool, error) {
	values, err := solidity.Decode(t.onlyIf.Returns, output)
	return err == nil && values[0].Word.Big().Sign() != 0, err
}
