package relayer

import (
	"context"
	"errors"
	"log/slog"
	"slices"
	"sync/atomic"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/keystore"
	"github.com/sigrelay/sigrelay/relayer/internal/policy"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	// tick is how often an account looks at its timers. It costs no RPC call.
	tick = 100 * time.Millisecond
	// balanceAge is how old an idle account's balance may get on a moving chain.
	balanceAge = time.Minute
)

// errStale means that what a round read has changed since; the next round starts afresh.
var errStale = errors.New("the chain or an intent changed during the round")

// account is the one loop that owns a key's nonces. Its timers go by the monotonic clock, so setting
// the host's clock does not move them.
type account struct {
	*Relayer
	address common.Address
	// key is nil once it has left the config.
	key keystore.Signer
	// pooled accounts send any intent, the others only those bound to them.
	pooled bool
	log    *slog.Logger
	report atomic.Pointer[report]
	// withdrawal is set when a person has cancelled a call that may be in its journal.
	withdrawal atomic.Bool

	// Only the loop touches the rest. None of it is needed after a restart.
	last      *round
	nonces    map[uint64]*nonceState
	balanceAt time.Time
	// idleUntil is when to look again for work of a priority that got nowhere.
	idleUntil map[priority]time.Time
	// gasPerCall is the average gas of a call in the last round's first routine transaction.
	gasPerCall uint64
}

// nonceState is what an account remembers of a nonce beside its journal entry.
type nonceState struct {
	policy.State
	dueAt time.Time
	// blocker keeps it from being mined, and so all later ones.
	blocker *blocker

	// spentAt is when it was first seen spent. Spender is kept because the node soon prunes the state that leads to it.
	spentAt time.Time
	spender *proof.Spender
}

func (r *Relayer) newAccount(address common.Address, key keystore.Signer, pooled bool) *account {
	a := &account{
		Relayer: r, address: address, key: key, pooled: pooled, log: r.opts.Log.With("sender", address),
		nonces: map[uint64]*nonceState{}, idleUntil: map[priority]time.Time{},
	}
	a.report.Store(&report{SenderStatus: SenderStatus{Address: address, Pooled: pooled}})
	return a
}

func (a *account) stateOf(e *entry) *nonceState {
	if a.nonces[e.Nonce] == nil {
		a.nonces[e.Nonce] = &nonceState{}
		if a.key == nil { // Its transaction gets one period to be mined before others take the work.
			a.nonces[e.Nonce].dueAt = time.Now().Add(a.opts.ResubmitAfter)
		}
	}
	return a.nonces[e.Nonce]
}

func (a *account) run(ctx context.Context) {
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for ctx.Err() == nil {
		queued, moved := a.opts.Ledger.Queued(), a.opts.Watcher.Changed()
		progressed, err := a.step(ctx)
		switch {
		case ctx.Err() != nil, progressed, errors.Is(err, errStale):
		case err != nil:
			a.setBlocker(stageRound, err)
			if a.report.Load().blocker(stageRound).code == codeSendFailed {
				moved = nil // A new block will not help, and other senders need time to take the lanes.
			}
			sleep(ctx, a.retryInterval(), moved)
		default:
			select {
			case <-ctx.Done():
			case <-queued:
			case <-moved:
			case <-ticker.C:
			}
		}
	}
}

// step runs a round, if there is anything to do.
func (a *account) step(ctx context.Context) (progressed bool, err error) {
	pause, err := store.Read(ctx, a.opts.Store, a.readPause)
	if err != nil {
		return false, err
	}
	a.showPaused.Store(pause != running)
	var waiting []laneRun
	if a.last != nil && a.last.pause == pause && a.report.Load().blocker(stageRound) == nil {
		if needed, err := a.needsRound(ctx); err != nil || !needed {
			return false, err
		}
		if waiting, err = a.last.claimWaiting(ctx); err != nil {
			return false, err
		}
	}
	r, err := a.observe(ctx, pause, waiting)
	a.lanes.release(waiting) // They are claimed again once it is known that they can go.
	if err != nil {
		return false, err
	}
	return r.play(ctx)
}

// needsRound decides from the store, so that an idle account costs the node one call a minute.
func (a *account) needsRound(ctx context.Context) (bool, error) {
	position, err := store.Read(ctx, a.opts.Store, watcher.PositionIn)
	if err != nil {
		return false, err
	}
	last := a.last
	age, moved := time.Since(last.at), position.Head != last.Head
	switch {
	case position.Reorgs != last.Reorgs, a.withdrawal.Load(), a.nodeInDoubt.Load(), last.anyDue(), last.unsettled && age > a.retryInterval():
		return true, nil
	case a.key == nil:
		return false, nil
	case moved && len(last.pending) > 0, a.pooled && a.report.Load().underfunded && age > blockerGracePeriod:
		return true, nil
	}
	if ready, err := last.anyWork(ctx); err != nil || ready || !moved || time.Since(a.balanceAt) < balanceAge {
		return ready, err
	}
	// Whatever else happens to the account changes its balance too.
	a.balanceAt = time.Now()
	balance, err := a.opts.Chain.Balance(ctx, a.address, position.Head)
	return err != nil || balance.Cmp(last.onChain.Balance) != 0, nil
}

// pauseLevel is how much a pause leaves an account to do.
type pauseLevel int

const (
	running pauseLevel = iota
	// protecting is a pause in which it has protective intents to send, and nonces to fill before them.
	protecting
	// frozen is a pause in which it only takes cancelled calls out of its transactions.
	frozen
)

func (a *account) readPause(tx store.Tx) pauseLevel {
	if intent.PauseIn(tx) == nil {
		return running
	}
	for range intent.Due(tx, a.address, true, a.opts.Ledger.Now()) {
		return protecting
	}
	protects := func(e *entry) bool {
		return e.Urgent && slices.ContainsFunc(e.includedIntents(tx), (*intent.Intent).Protective)
	}
	if a.last != nil && slices.ContainsFunc(a.last.pending, protects) {
		return protecting
	}
	return frozen
}

// retryInterval is how soon something that was blocked is tried again.
func (r *Relayer) retryInterval() time.Duration { return min(r.opts.ResubmitAfter, time.Second) }

func sleep(ctx context.Context, longest time.Duration, wake <-chan struct{}) {
	timer := time.NewTimer(longest)
	defer timer.Stop()
	select {
	case <-ctx.Done():
	case <-wake:
	case <-timer.C:
	}
}
