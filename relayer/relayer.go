// Package relayer turns intents into transactions. It knows no protocol: a
// [Flow] says what to send, and the relayer sees to lanes, batches, account
// nonces, fees and finality.
//
// It guarantees that
//   - a signature, and then a signed transaction, is on disk before it leaves
//     the process;
//   - a lane's intents go in order, in at most one live transaction;
//   - only calls that succeed in simulation are sent;
//   - every account nonce it takes is filled, by a self-transfer if need be;
//   - a cancelled call is never broadcast again;
//   - at a spending limit or in a pause, intents wait and say why;
//   - a transaction that is refused or passed over is changed, one thing at a
//     time and whatever the error says, and stays near the market's price;
//   - a revert that was paid for is shown, counted, and tried ever less often.
//
// Each key has an account, whose loop observes the chain, asks a pure policy what to do about each
// unmined nonce at the gas oracle's quote, stores the result and acts. A builder makes the calls.
//
// An intent is mined when there is evidence of its effect. If its nonce is spent without
// any, it is queued again; but a call with no contract nonce is sent a second time only once a
// final block shows that the first was not carried out.
//
// The package is built on sigrelay's internal store and chain client. Another module adds
// a flow through [github.com/sigrelay/sigrelay/daemon].
package relayer

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/adaptive"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/keystore"
	"github.com/sigrelay/sigrelay/relayer/internal/gas"
	"github.com/sigrelay/sigrelay/watcher"
)

// Options holds a relayer's parts and limits.
type Options struct {
	Chain   *chain.Client
	Store   store.Store
	Ledger  *intent.Ledger
	Watcher *watcher.Watcher
	Log     *slog.Logger

	// Senders pay for any intent. RoleKeys send only the intents bound to them.
	Senders, RoleKeys []keystore.Signer

	// ResubmitAfter is how long a transaction may stay unmined before it is sent again or
	// replaced.
	ResubmitAfter time.Duration
	// MaxFee is the most paid for one unit of gas, in wei.
	MaxFee *big.Int
	// FeeLimitMultiplier is how many times the market's price a transaction that
	// is stuck or refused may be raised to. Zero means 5.
	FeeLimitMultiplier float64
	// MaxSpendPerDay bounds the fees of one UTC day, in wei. Nil is no bound.
	MaxSpendPerDay *big.Int
	// LowBalance is the balance below which a sender is reported, in wei.
	LowBalance *big.Int
	// MaxInFlight bounds one sender's unmined transactions, and MaxBatch the
	// calls in one of them.
	MaxInFlight, MaxBatch int
}

// Relayer carries queued intents to the chain.
type Relayer struct {
	opts      Options
	flows     map[intent.Kind]Flow
	accounts  []*account // of the configured keys
	startedAt time.Time

	// What the accounts share.
	lanes  laneClaims
	oracle gas.Oracle
	// outlook holds one value, except while an account is asking the node for the next.
	outlook      chan outlook
	calibrations calibrations
	batchSize    *adaptive.Limit[int]
	// provenBytes is the largest transaction that has been mined since one had to be halved.
	provenBytes atomic.Int64
	// nodeInDoubt is set from an intent's failure until the node has passed a probe.
	nodeInDoubt atomic.Bool
	// showPaused is whether they last found a pause in force.
	showPaused atomic.Bool
	// allFinalized is clear while final blocks may hold intents that are not marked final yet.
	allFinalized atomic.Bool
}

const defaultFeeLimitMultiplier = 5

// New returns a relayer that follows the watcher's cursor. Create it before
// the flows' own handlers are added, so that they see intents already unwound.
func New(opts Options) *Relayer {
	r := &Relayer{
		opts: opts, flows: map[intent.Kind]Flow{}, startedAt: time.Now(), outlook: make(chan outlook, 1),
		lanes: laneClaims{ledger: opts.Ledger}, batchSize: adaptive.New(opts.MaxBatch, opts.MaxBatch).Fading(batchDoublingInterval, time.Now),
		oracle: gas.Oracle{Limits: gas.Limits{Ceiling: opts.MaxFee, Multiplier: cmp.Or(opts.FeeLimitMultiplier, defaultFeeLimitMultiplier)}},
	}
	r.outlook <- outlook{}
	for i, key := range slices.Concat(opts.Senders, opts.RoleKeys) {
		if !r.hasKey(key.Address()) {
			r.accounts = append(r.accounts, r.newAccount(key.Address(), key, i < len(opts.Senders)))
		}
	}
	opts.Watcher.Handle(cursorHandler{r})
	opts.Ledger.Observe(r.withdrawCancelled)
	return r
}

// Register makes flow prepare the intents of these kinds. Call it before Run.
func (r *Relayer) Register(flow Flow, kinds ...intent.Kind) {
	for _, kind := range kinds {
		r.flows[kind] = flow
	}
}

// Run relays until ctx ends. It outlasts outages of the node and the disk.
func (r *Relayer) Run(ctx context.Context) error {
	accounts := slices.Clone(r.accounts)
	err := r.opts.Store.View(ctx, func(tx store.Tx) error {
		r.oracle.Load(tx)
		for _, address := range journalSenders(tx) {
			if !r.hasKey(address) {
				r.opts.Log.Info("a sender that is no longer configured has transactions that are not final; following them", "sender", address)
				accounts = append(accounts, r.newAccount(address, nil, false))
			}
		}
		return nil
	})
	if err != nil && !errors.Is(err, context.Canceled) {
		return err
	}
	var loops sync.WaitGroup
	loops.Go(func() { r.upkeep(ctx) })
	for _, a := range accounts {
		loops.Go(func() { a.run(ctx) })
	}
	loops.Wait()
	return nil
}

func (r *Relayer) hasKey(address common.Address) bool {
	return slices.ContainsFunc(r.accounts, func(a *account) bool { return a.address == address })
}
