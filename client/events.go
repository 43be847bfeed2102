package client

import (
	"context"
	"encoding/json"
	"errors"
	"net/url"
	"time"
)

// EventStatus is what an [Event] reports.
type EventStatus string

// The statuses. A log is confirmed first, and later final or removed.
const (
	EventConfirmed EventStatus = "confirmed"
	EventFinal     EventStatus = "final"
	EventRemoved   EventStatus = "removed"
)

// Event tells that a log which a watch wants has reached a status.
type Event struct {
	// Cursor is what to keep in order to go on after this entry.
	Cursor  string      `json:"cursor"`
	Status  EventStatus `json:"status"`
	At      time.Time   `json:"at"` // When the daemon made this entry.
	ChainID uint64      `json:"chainId"`
	// ID is the same in every entry about one log. A transaction that is mined again gives a new one.
	ID       string `json:"id"`
	Watch    string `json:"watch"`
	Contract string `json:"contract" schema:"Address"`
	Name     string `json:"event"` // The event's name.
	// Args are by name. Integers are decimal strings, and bytes are hex. An indexed string, bytes, array or tuple is its hash.
	// Text is the contract's own, so escape it before showing it. Arguments of more than 1 MiB as JSON give way to the one
	// member "(omitted)", the size of the log's data in bytes.
	Args      map[string]json.RawMessage `json:"args"`
	Block     uint64                     `json:"block"`
	BlockHash Hash                       `json:"blockHash"`
	BlockTime uint64                     `json:"blockTime" schema:"UnixTime"`
	TxHash    Hash                       `json:"txHash"`
	TxIndex   uint                       `json:"txIndex"`
	LogIndex  uint                       `json:"logIndex"`
}

// EventPage is a part of the events.
type EventPage struct {
	Events []Event `json:"events"`
	// Next is the next page's [Paging.After] if more may follow, and otherwise empty.
	Next string `json:"next"`
}

// Events lists the events of one watch, or of all if watch is empty.
func (c *Client) Events(ctx context.Context, watch string, paging Paging) (page EventPage, err error) {
	page.Events, page.Next, err = collect(ctx, c, "/v1/events", url.Values{"watch": {watch}}, paging,
		func(p EventPage) ([]Event, string) { return p.Events, p.Next })
	return page, err
}

// followPoll is how long a follower that has every event waits before it asks again.
const followPoll = 250 * time.Millisecond

// FollowEvents gives handle each event after a cursor, which may be empty, once and in order.
// Once it has reached the daemon it keeps going through outages and restarts. It returns
// when ctx ends, handle fails or the daemon refuses, as it does a cursor that has expired.
func (c *Client) FollowEvents(ctx context.Context, watch, after string, handle func(Event) error) error {
	for {
		page, err := c.Events(ctx, watch, Paging{After: after, Limit: maxPage})
		refusal, refused := errors.AsType[*Error](err)
		if refused && refusal.Status/100 != 5 && !refusal.busy() || err != nil && !c.reached.Load() {
			return err
		}
		for _, event := range page.Events {
			if err := handle(event); err != nil {
				return err
			}
			after = event.Cursor
		}
		if page.Next == "" {
			if err := sleep(ctx, followPoll); err != nil {
				return err
			}
		}
	}
}
