package client

import (
	"context"
	"net/url"
	"strconv"
	"time"
)

// Severity says how pressing an alert is.
type Severity string

// The severities.
const (
	SeverityGrave   Severity = "grave" // money may be lost, or the daemon has halted
	SeverityWarning Severity = "warning"
	SeverityRoutine Severity = "routine" // an intent is held, or a trade is disputed
)

// Alert is something that needs a person.
type Alert struct {
	ID       string    `json:"id" schema:"UUID"`
	At       time.Time `json:"at"`
	Severity Severity  `json:"severity"`
	// Event is the name of the alert's webhook event, which starts with "alert.".
	Event   string `json:"alert"`
	ChainID uint64 `json:"chainId"`
	// About tells alerts of one event apart: a sender, an intent's or a trade's id, a day or "chain".
	About string `json:"about"`
	// Message is as it was when the alert was raised.
	Message string `json:"message"`
	// Intent is set if the alert is about one.
	Intent *Intent `json:"intent,omitempty"`
	// Summary says what that intent asks for.
	Summary string `json:"summary,omitempty"`
	// Deadline is that of a held payment's trade.
	Deadline uint64 `json:"deadline,omitempty" schema:"UnixTime"`

	// Acknowledgeable is set if only a person can close it. Any other closes when its cause ends.
	Acknowledgeable bool             `json:"acknowledgeable"`
	Acknowledged    *Acknowledgement `json:"acknowledged,omitempty"`
}

// Acknowledgement says who closed an alert, and why.
type Acknowledgement struct {
	By     string    `json:"by"`
	Reason string    `json:"reason"`
	At     time.Time `json:"at"`
}

// AlertPage is a part of a list of alerts: the gravest first, and equals newest first.
type AlertPage struct {
	Alerts []Alert `json:"alerts"`
	// Next is the next page's [Paging.After], and empty on the last page.
	Next string `json:"next"`
}

// AlertFilter chooses alerts.
type AlertFilter struct {
	// Acknowledged asks for those that a person has closed, and not for the open ones.
	Acknowledged bool
	// AllChains asks for those of every chain that the token may use.
	AllChains bool
}

// Alerts lists the open alerts. [Paging.Order] must be empty.
func (c *Client) Alerts(ctx context.Context, filter AlertFilter, paging Paging) (AlertPage, error) {
	query := url.Values{"acknowledged": {strconv.FormatBool(filter.Acknowledged)}, "allChains": {strconv.FormatBool(filter.AllChains)}}
	all, next, err := collect(ctx, c, "/v1/alerts", query, paging, func(page AlertPage) ([]Alert, string) { return page.Alerts, page.Next })
	return AlertPage{Alerts: all, Next: next}, err
}

// Acknowledge closes an alert. It is safe to repeat.
func (c *Client) Acknowledge(ctx context.Context, id, reason string) (Alert, error) {
	return call[Alert](ctx, c, post("/v1/alerts/"+segment(id)+"/acknowledge", map[string]string{"reason": reason}))
}
