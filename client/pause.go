package client

import (
	"context"
	"time"
)

// Pause is a time in which the daemon signs and sends nothing but protective disputes.
type Pause struct {
	// By is a token's name.
	By     string    `json:"by"`
	Reason string    `json:"reason"`
	At     time.Time `json:"at"`
	// ResumedBy, ResumeReason and ResumedAt are set once it is over.
	ResumedBy    string    `json:"resumedBy,omitempty"`
	ResumeReason string    `json:"resumeReason,omitempty"`
	ResumedAt    time.Time `json:"resumedAt,omitzero"`
}

// PauseResult is the pause that is in force after a request, if one is.
type PauseResult struct {
	Paused bool   `json:"paused"`
	Pause  *Pause `json:"pause,omitempty"`
	// Changed is false if it was so already.
	Changed bool `json:"changed"`
}

// PauseList is every pause, oldest first.
type PauseList struct {
	Pauses []Pause `json:"pauses"`
}

// Pause stops the daemon's signing and sending, also across restarts. It still accepts requests.
func (c *Client) Pause(ctx context.Context, reason string) (PauseResult, error) {
	return call[PauseResult](ctx, c, post("/v1/admin/pause", map[string]string{"reason": reason}))
}

// Resume ends a pause. The reason may be empty.
func (c *Client) Resume(ctx context.Context, reason string) (PauseResult, error) {
	return call[PauseResult](ctx, c, post("/v1/admin/resume", map[string]string{"reason": reason}))
}

// Pauses returns the record of who paused and resumed the daemon, and why.
func (c *Client) Pauses(ctx context.Context) (PauseList, error) {
	return call[PauseList](ctx, c, get("/v1/admin/pauses"))
}
