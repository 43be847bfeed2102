package client

import (
	"context"
	"time"
)

// Trigger is one of the config's triggers, with what it has done.
type Trigger struct {
	Name   string `json:"name"`
	Action string `json:"action"`
	// Source is what starts it, such as "watch deposits" or "every 1h".
	Source string `json:"source"`
	// Fired counts its intents, of which LastIntent is the newest, made at LastRun.
	Fired      uint64    `json:"fired"`
	LastIntent string    `json:"lastIntent,omitempty"`
	LastRun    time.Time `json:"lastRun,omitzero"`
	// NextRun is a schedule's next run, or when max_per_hour lets the next event through.
	NextRun time.Time `json:"nextRun,omitzero"`
	// Waiting counts the final events that have yet to fire, up to 10,000. Waits says why it does not fire, though it is due.
	Waiting int    `json:"waiting"`
	Waits   string `json:"waits,omitempty"`
	// Skipped counts the events and runs that made no intent. LastSkip names the newest, with the reason.
	Skipped  uint64 `json:"skipped"`
	LastSkip string `json:"lastSkip,omitempty"`
}

// TriggerList is the triggers of one chain.
type TriggerList struct {
	ChainID  uint64    `json:"chainId"`
	Triggers []Trigger `json:"triggers"`
}

// Triggers lists the config's triggers.
func (c *Client) Triggers(ctx context.Context) (TriggerList, error) {
	return call[TriggerList](ctx, c, get("/v1/triggers"))
}
