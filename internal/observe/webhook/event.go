package webhook

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sigrelay/sigrelay/internal/intent"
)

// Event is the type of a message: "intent." and a state, or one of the alerts.
type Event string

// The alerts that belong to no flow.
const (
	AlertHeld            Event = "alert.held"
	AlertLowBalance      Event = "alert.low_balance"
	AlertBudgetReached   Event = "alert.budget_reached"
	AlertTopUpLimit      Event = "alert.top_up_limit"
	AlertStalled         Event = "alert.stalled"
	AlertReverts         Event = "alert.reverts"
	AlertHalted          Event = "alert.halted"
	AlertPaused          Event = "alert.paused"
	AlertFinalityStalled Event = "alert.finality_stalled"
	AlertHistoryGap      Event = "alert.history_gap"
	AlertHandler         Event = "alert.handler"
	// AlertResolved tells that the condition of an earlier alert has ended.
	AlertResolved Event = "alert.resolved"
)

// CoreEvents returns the types of message that belong to no flow.
func CoreEvents() []Event {
	var events []Event
	for _, state := range intent.States {
		events = append(events, entering(state))
	}
	return append(events, AlertHeld, AlertLowBalance, AlertBudgetReached, AlertTopUpLimit, AlertStalled, AlertReverts, AlertHalted, AlertPaused, AlertFinalityStalled, AlertHistoryGap, AlertHandler, AlertResolved)
}

func entering(state intent.State) Event { return Event("intent." + state) }

// Filter lists the events that a receiver wants, each by its name or as
// a group such as "intent.*". An empty filter wants all.
type Filter []string

func (f Filter) wants(event Event) bool {
	return len(f) == 0 || slices.ContainsFunc(f, func(pattern string) bool {
		group, isGroup := strings.CutSuffix(pattern, ".*")
		return pattern == string(event) || isGroup && strings.HasPrefix(string(event), group+".")
	})
}

// ValidatePattern checks one entry of a [Filter] against the events that exist.
func ValidatePattern(pattern string, known []Event) error {
	if !slices.ContainsFunc(known, Filter{pattern}.wants) {
		return fmt.Errorf(`is not an event; choose "intent.*", "alert.*", "event.*" or from %q`, known)
	}
	return nil
}
