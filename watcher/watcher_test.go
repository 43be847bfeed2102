package watcher

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

func closed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

func TestLogsAreSeenAtOnceAndConfirmedLater(t *testing.T) {
	t.Parallel()
	for _, confirmations := range []uint64{0, 2} {
		r := newRig(t, Options{Confirmations: confirmations, Finality: neverDeep})
		r.emit(ours)
		for block := uint64(1); block <= 4; block++ {
			expect(t, "confirmed block", r.agree().Confirmed, saturatingSub(block, confirmations))
			r.restart()
			r.emit(ours)
		}
	}
}

func TestEachHandlerGetsItsOwnLogsAndEveryStep(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Confirmations: 1, Finality: Finality{Depth: 1}})
	both := newLedger("both", other, ours)
	var steps []Step
	r.Handle(both)
	r.Handle(hooks{advance: func(tx store.Tx, step Step) error {
		steps = append(steps, step)
		if earlier, _ := both.last.Get(tx); earlier != step.Position {
			return errors.New("handlers are out of order")
		}
		return nil
	}})
	r.sync()
	for i, makeBlock := range []func(){func() { r.emit(ours) }, func() { r.emit(other) }, func() { r.node.Mine(1) }} {
		makeBlock()
		changed := r.Changed()
		tip := r.agree()
		r.verify(both, 0, ours, other)
		step := steps[i+1]
		expect(t, "position", step.Position, tip.Position)
		expect(t, "time", step.Head.Time, r.node.Head().Time)
		expect(t, "logs without addresses", len(step.Seen)+len(step.ConfirmedLogs), 0)
		expect(t, "Changed", closed(changed), true)
	}
}

func TestAddressAddedDuringAFetchIsNotMissed(t *testing.T) {
	t.Parallel()
	const wanted store.Cell[[]common.Address] = "test.wanted"
	r := newRig(t, Options{Finality: neverDeep})
	late := newLedger("late")
	late.addresses = func(tx store.Tx) []common.Address {
		addresses, _ := wanted.Get(tx)
		return addresses
	}
	r.Handle(late)
	r.emit(other)
	r.sync()
	r.emit(other)
	r.emit(ours)
	r.proxy.On(getLogs, func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
		if err := r.options.Store.Update(t.Context(), func(tx store.Tx) error {
			wanted.Put(tx, []common.Address{other})
			return nil
		}); err != nil {
			t.Error(err)
		}
		return node.Forward(call)
	})
	r.agree()
	r.verify(late, 2, other)
}

func TestScanStartsAtTheStartBlock(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{StartBlock: 4, Finality: neverDeep})
	r.emit(ours)
	expectText(t, r.syncFails(ErrBehind), "chain.start_block is 4")
	for range 4 {
		r.emit(ours)
	}
	r.agree()

	r.node.Rollback(4) // A reorg of blocks before the start is an ordinary one.
	for range 5 {
		r.emit(ours)
	}
	r.agree()
}

func TestCallsPerPoll(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: Finality{Tag: "finalized"}, PollInterval: time.Hour})
	r.sync()
	for _, c := range []struct {
		name  string
		act   func()
		calls int
	}{
		{"an empty block", func() { r.node.Mine(1) }, 1},
		{"a block of other logs", func() { r.emit(other) }, 1},
		{"a block of our logs", func() { r.emit(ours) }, 2},
		{"three empty blocks", func() { r.node.Mine(3) }, 3},
		{"no block", func() {}, 1},
	} {
		c.act()
		r.proxy.ResetCounts()
		changed := r.Changed()
		r.agree()
		expect(t, "calls for "+c.name, r.proxy.Count(faultproxy.Any), c.calls)
		expect(t, "a step for "+c.name, closed(changed), c.name != "no block")
	}
}

func TestIdlePollsCostOneCallAndNoWrite(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: Finality{Tag: "finalized"}, PollInterval: time.Nanosecond})
	r.emit(ours)
	r.agree()
	r.proxy.ResetCounts()
	changed := r.Changed()
	for range 30 {
		r.sync()
	}
	expect(t, "calls", r.proxy.Count(faultproxy.Any), 30)
	expect(t, "a write", closed(changed), false)
}

// holdNext makes the node's next answer to method arrive late.
func (r *rig) holdNext(method string) (answered, release chan struct{}) {
	answered, release = make(chan struct{}), make(chan struct{})
	r.proxy.On(method, func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
		reply, err := node.Forward(call)
		close(answered)
		select {
		case <-release:
		case <-r.t.Context().Done():
		}
		return reply, err
	}, faultproxy.Times(1))
	return answered, release
}

// noticing is a context that tells when somebody first waits on it.
type noticing struct {
	context.Context
	notice func()
}

func (n noticing) Done() <-chan struct{} {
	n.notice()
	return n.Context.Done()
}

func TestSyncCallersShareAPollThatBeganAfterThem(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.sync()
	r.proxy.ResetCounts()
	var callers, waiting sync.WaitGroup
	call := func(want uint64) {
		waiting.Add(1)
		callers.Go(func() {
			tip, err := r.Sync(noticing{t.Context(), sync.OnceFunc(waiting.Done)})
			if err != nil || tip.Head.Number != want {
				t.Errorf("Sync = block %d, %v; want block %d", tip.Head.Number, err, want)
			}
		})
	}
	answered, release := r.holdNext(getBlock)
	call(0)
	<-answered
	r.node.Mine(1)
	for range 10 {
		call(1)
	}
	waiting.Wait()
	close(release)
	callers.Wait()
	expect(t, "calls", r.proxy.Count(faultproxy.Any), 2)
}

func TestCancelledSyncIsNoFault(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.sync()
	answered, _ := r.holdNext(getBlock)
	ctx, cancel := context.WithCancel(t.Context())
	go func() { <-answered; cancel() }()
	_, err := r.Sync(ctx)
	expect(t, "the error", err, context.Canceled)
	expect(t, "problem", r.Status().Problem, "")
	r.agree()
}

func TestFailedWriteIsLoggedOnceAndRetried(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	var full atomic.Bool
	r.Handle(hooks{advance: func(tx store.Tx, _ Step) error {
		if full.Load() {
			tx.Fail(errors.New("no space left on device"))
		}
		return nil
	}})
	before := r.sync().Position
	full.Store(true)
	r.emit(ours)
	r.run()
	r.awaitPolls(10)
	expect(t, "position", r.position(), before)
	expectText(t, r.Status().Problem, "no space left")
	expect(t, "caught up", r.Status().CaughtUp, false)

	full.Store(false)
	r.awaitHead()
	expect(t, "reports", r.output.count("no space left"), 1)
}

func TestCheckFindsDamage(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Confirmations: 2, Finality: Finality{Depth: 3}})
	for range 5 {
		r.emit(ours)
	}
	r.agree()
	edit := func(change func(*state)) func(store.Tx) {
		return func(tx store.Tx) {
			current := stateIn(tx)
			change(&current)
			stateCell.Put(tx, current)
		}
	}
	for want, damage := range map[string]func(store.Tx){
		"final block 6 is above":      edit(func(s *state) { s.Final.Number = 6 }),
		"confirmed block 6 is above":  edit(func(s *state) { s.Confirmed = 6 }),
		"block 4 awaits confirmation": edit(func(s *state) { s.Confirmed = 4 }),
		"block 5, is not among":       func(tx store.Tx) { knownBlocks.Delete(tx, store.Number(5)) },
		"block 2 is not among":        func(tx store.Tx) { knownBlocks.Delete(tx, store.Number(2)) },
		"known block 9 is above":      func(tx store.Tx) { addKnownBlock(tx, chain.Block{Number: 9}) },
		"block 4 is from another":     func(tx store.Tx) { addKnownBlock(tx, chain.Block{Number: 4}) },
	} {
		expectText(t, r.options.Store.Update(t.Context(), func(tx store.Tx) error {
			damage(tx)
			return errors.Join(Check(tx)...)
		}), want)
	}
}
