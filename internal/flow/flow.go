// Package flow holds what the flows share. Each flow is the rules of one job:
// it turns requests and events into intents, tells the relayer what to send
// for them, and recognises their effects. A [Description] is how the rest of the
// daemon knows a flow.
package flow

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/sigrelay/sigrelay/internal/base/lookup"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
	"github.com/sigrelay/sigrelay/watcher"
)

// Parts are what every flow is built on.
type Parts struct {
	Chain   *chain.Client
	Store   store.Store
	Ledger  *intent.Ledger
	Watcher *watcher.Watcher
	Relayer *relayer.Relayer
	Log     *slog.Logger
	// Alert tells people of something, if the transaction commits.
	Alert func(store.Tx, Alert)
	// Publish sends one of the flow's events by webhook, if the transaction commits.
	Publish func(tx store.Tx, event string, data json.RawMessage)
	// Strangers rations the node and KMS among callers with no token.
	Strangers *lookup.Allowance
	// Metrics takes the metrics that a flow has of its own.
	Metrics prometheus.Registerer
}

// AlertName is an alert's type, without the "alert." of its webhook.
type AlertName string

// Alert is something that a flow needs a person to know.
type Alert struct {
	Name AlertName
	// About tells alerts of one name apart.
	About, Message string
	// Intent is set if the alert concerns one.
	Intent *intent.Intent
	Phase  AlertPhase
}

// AlertPhase says whether an alert is of something that is over, or of a routine state, such as a dispute.
type AlertPhase int

// The phases.
const (
	// Happened keeps the alert open until a person acknowledges it.
	Happened AlertPhase = iota
	// Began keeps it open until it has Ended. Lasts does the same for one that people have been told of.
	Began
	Lasts
	Ended
)

// Accept stores a request that has been checked, and returns its intent, which
// may be one that exists already. An error undoes the whole transaction, unless
// it is a [Refusal] that keeps something.
type Accept func(store.Tx, intent.Origin) (intent.ID, error)

// ChainState is the chain as it is now.
type ChainState struct {
	Head chain.Block
	// Time is when the next block is expected.
	Time uint64
}

// ChainState asks the node, without waiting for the watcher.
func (p Parts) ChainState(ctx context.Context) (ChainState, error) {
	head, err := p.Chain.Header(ctx, chain.Latest)
	if err != nil {
		return ChainState{}, err
	}
	next, err := p.Chain.NextBlock(ctx, head)
	return ChainState{Head: head.Block, Time: next.Time}, err
}

// PrecheckTimeout is how long a request waits for the node's opinion.
const PrecheckTimeout = 3 * time.Second

// Precheck checks a request against the chain, so that its sender hears at once what
// is wrong with it. If the node cannot say, the request passes: an outage must
// not lose it, and it is checked again before any gas is spent.
func (p Parts) Precheck(ctx context.Context, check func(context.Context, ChainState) error) error {
	ctx, cancel := context.WithTimeout(ctx, PrecheckTimeout)
	defer cancel()
	now, err := p.ChainState(ctx)
	if err == nil {
		err = check(ctx, now)
	}
	if refusal, ok := errors.AsType[*Refusal](err); ok {
		return refusal
	}
	return nil
}

// Refusal is a well-formed request that cannot be granted.
type Refusal struct {
	Kind    RefusalKind
	Code    intent.Code
	Message string
	// Kept is the intent that the request has left all the same, if any.
	Kept intent.ID
	// RetryAfter is how long a TooOften refusal will stand, if that is known.
	RetryAfter time.Duration
}

func (r *Refusal) Error() string { return r.Message }

// Keeps reports whether an action's transaction must commit in spite of its error.
func Keeps(err error) bool {
	refusal, ok := errors.AsType[*Refusal](err)
	return ok && refusal.Kept != intent.ID{}
}

// RefusalKind says why, in the terms of an HTTP status.
type RefusalKind int

// The kinds of refusal.
const (
	// Unacceptable means that the request could never succeed on the chain.
	Unacceptable RefusalKind = iota
	// Conflict means that it contradicts what is already stored.
	Conflict
	// NotFound means that what it names does not exist.
	NotFound
	// NotConfigured means that the config lacks a contract or key for it.
	NotConfigured
	// TooOften means that it may be granted later.
	TooOften
	// Unavailable means that the daemon grants it to nobody just now.
	Unavailable
	// Forbidden means that the caller's token does not reach that far.
	Forbidden
)

// Refuse returns a [*Refusal].
func Refuse(kind RefusalKind, code intent.Code, format string, args ...any) error {
	return &Refusal{Kind: kind, Code: code, Message: fmt.Sprintf(format, args...)}
}

// Needs refuses a request for want of a setting.
func Needs(setting string) error {
	return Refuse(NotConfigured, "NOT_CONFIGURED", "this needs %s in the config that the daemon has loaded", setting)
}

// UnlessPaused refuses a request for a signature during a pause.
func UnlessPaused(tx store.Tx) error {
	if intent.PauseIn(tx) != nil {
		return Refuse(Unavailable, "PAUSED", "the daemon is paused, and signs nothing")
	}
	return nil
}

// RefuseAs turns the status that an intent would get into a refusal.
func RefuseAs(status intent.Status) error {
	return &Refusal{Kind: Unacceptable, Code: status.Code, Message: status.Reason}
}

// MaxCalldata bounds a call whose size others choose. Nodes simulate calls that are too
// large for their pools, and a refused transaction holds up all of its sender's later ones.
const MaxCalldata = 64 << 10

// clockSlack is how far a block's time may be behind our own clock.
const clockSlack = 5 * time.Minute

// Predates reports whether a block is too old to be the work of an intent. A
// restored backup lacks some signatures, so effects are also matched by
// content; this keeps an old event from passing for a new request.
func Predates(blockTime uint64, in *intent.Intent) bool {
	return time.Unix(int64(blockTime), 0).Add(clockSlack).Before(in.CreatedAt)
}
