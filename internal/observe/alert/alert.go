// Package alert tells people when the daemon needs them, in the log and by webhook,
// and keeps each alert open until its condition ends or a person acknowledges it.
//
// An alert about an intent, or about skipped blocks, is raised in the transaction
// that causes it. Any other stands for a lasting condition: it is raised once,
// remembered across restarts, and resolved when the condition has ended. Nothing
// here asks the node anything, or writes while nothing changes.
package alert

import (
	"context"
	"log/slog"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
	"github.com/sigrelay/sigrelay/watcher"
)

// Alert is the data of an alert's message.
type Alert struct {
	ID       uuid.UUID       `json:"id"`
	At       time.Time       `json:"at"`
	Severity client.Severity `json:"severity"`
	Event    webhook.Event   `json:"alert"`
	ChainID  uint64          `json:"chainId"`
	// About tells alerts of one type apart: a sender, an id, a day or "chain".
	About   string `json:"about"`
	Message string `json:"message"`
	// Intent is set if the alert is about one.
	Intent *intent.View `json:"intent,omitempty"`
	// Summary says what that intent asks for, and Deadline is the chain time by which a held one needs its decision.
	Summary  string `json:"summary,omitempty"`
	Deadline uint64 `json:"deadline,omitempty"`

	Acknowledgeable bool                    `json:"acknowledgeable"`
	Acknowledged    *client.Acknowledgement `json:"acknowledged,omitempty"`
}

func (a Alert) key() string { return string(a.Event) + "/" + a.About }

// Name returns an alert's type without its "alert.".
func Name(event webhook.Event) string { return strings.TrimPrefix(string(event), "alert.") }

// Relayer is the part of [relayer.Relayer] that a monitor reads.
type Relayer interface {
	Status(store.Tx) relayer.Status
}

// Watcher is the part of [watcher.Watcher] that a monitor reads.
type Watcher interface {
	Status() watcher.Status
}

// Options holds a monitor's parts.
type Options struct {
	Flows   []*flow.Description
	Store   store.Store
	Relayer Relayer
	Watcher Watcher
	Outbox  *webhook.Outbox
	Log     *slog.Logger
	Now     func() time.Time
	// Summarize, if set, says what an intent asks for.
	Summarize intent.Summarizer
	// Conditions, if set, returns the flows' lasting alerts.
	Conditions func(store.Tx) []flow.Alert
	// StalledAfter is how long work may make no progress before an alert.
	StalledAfter time.Duration
	// FinalityAfter is how far, in chain time, the final block may be behind the head.
	FinalityAfter time.Duration
}

// Monitor raises alerts.
type Monitor struct {
	opts Options

	// Only Run touches the rest.
	cursor   uint64
	lastPoll time.Time
	// present and absent hold, by key, for how long a condition has been so.
	present, absent map[string]time.Duration
}

// New returns a monitor. Give its Observe to the ledger and its Gaps to the watcher,
// and call Run.
func New(opts Options) *Monitor { return &Monitor{opts: opts} }

// Observe is an [intent.Observer] that raises an alert for each new cause of a hold.
func (m *Monitor) Observe(tx store.Tx, change intent.Change) {
	wasHeld := change.Before.State == intent.Held
	if change.State != intent.Held && wasHeld {
		end(tx, heldCondition(change.ID))
	}
	if change.State != intent.Held || wasHeld && change.Before.Code == change.Code {
		return
	}
	event := webhook.AlertHeld
	for _, description := range m.opts.Flows {
		if name, own := description.HeldAlerts[change.Kind]; own {
			event = webhook.Event("alert." + name)
		}
	}
	a := aboutHold(event, change.Intent)
	if deadline := intent.DeadlineOf(tx, change.ObjectID); deadline != intent.NoDeadline {
		a.Deadline = deadline
	}
	m.raise(tx, m.summarized(tx, a, change.Intent), heldCondition(change.ID))
}

func aboutHold(event webhook.Event, in *intent.Intent) Alert {
	return aboutIntent(event, in, string(in.Code)+": "+in.Reason)
}

func (m *Monitor) summarized(tx store.Tx, a Alert, in *intent.Intent) Alert {
	if in != nil && m.opts.Summarize != nil {
		a.Summary = m.opts.Summarize(tx, in).Text
	}
	return a
}

// Raise deals with a flow's alert.
func (m *Monitor) Raise(tx store.Tx, given flow.Alert) {
	switch a := ofFlow(given); given.Phase {
	case flow.Happened:
		m.raise(tx, m.summarized(tx, a, given.Intent), "")
	case flow.Began:
		a.Severity = client.SeverityRoutine
		m.raise(tx, a, a.key())
	case flow.Lasts:
		if a.Severity = client.SeverityRoutine; !store.Set(openByCondition).Has(tx, []byte(a.key())) {
			file(tx, a, a.key(), m.opts.Now())
		}
	case flow.Ended:
		end(tx, a.key())
	}
}

func ofFlow(a flow.Alert) Alert {
	raised := Alert{Event: webhook.Event("alert." + a.Name), About: a.About, Message: a.Message}
	if a.Intent != nil {
		raised.Intent = new(a.Intent.View().WithoutReviews())
	}
	return raised
}

func aboutIntent(event webhook.Event, in *intent.Intent, message string) Alert {
	return Alert{Event: event, About: in.ID.String(), Message: message, Intent: new(in.View().WithoutReviews())}
}

func (m *Monitor) raise(tx store.Tx, a Alert, condition string) Alert {
	level := slog.LevelWarn
	if a.Event == webhook.AlertHalted {
		level = slog.LevelError
	}
	for _, description := range m.opts.Flows {
		level = max(level, description.Alerts[flow.AlertName(Name(a.Event))])
	}
	switch {
	case level == slog.LevelError:
		a.Severity = client.SeverityGrave
	case a.Event == webhook.AlertHeld:
		a.Severity = client.SeverityRoutine
	case a.Severity == "":
		a.Severity = client.SeverityWarning
	}
	a = file(tx, a, condition, m.opts.Now())
	m.opts.Outbox.Publish(tx, a.Event, m.opts.Now(), a)
	tx.OnCommit(func() {
		m.opts.Log.Log(context.Background(), level, "alert", "name", Name(a.Event), "about", a.About, "message", a.Message)
	})
	return a
}

func (m *Monitor) resolve(tx store.Tx, a Alert) {
	a.ChainID = store.ChainID(tx)
	end(tx, a.key())
	m.opts.Outbox.Publish(tx, webhook.AlertResolved, m.opts.Now(), a)
	tx.OnCommit(func() { m.opts.Log.Info("alert resolved", "name", Name(a.Event), "about", a.About) })
}
