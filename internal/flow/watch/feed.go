package watch

import (
	"iter"
	"slices"
	"strings"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
	"github.com/sigrelay/sigrelay/internal/store"
)

// feedMark starts the name of a feed. No watch's name has a colon.
const feedMark = "trigger:"

// untaken indexes, by [eventKey], the announced events of feeds that are final and wait to be taken.
const untaken store.Set = "watch.untaken"

// Feed is a private copy of a watch, which hands each final event to one reader, once. It goes by
// its reader's name, so it is the same feed when the watch is renamed. It publishes no notices.
type Feed string

func isFeed(name string) bool { return strings.HasPrefix(name, feedMark) }

// FeedOf returns a reader's feed.
func FeedOf(reader string) Feed { return Feed(feedMark + reader) }

// Attach has a feed follow a watch of the config, and returns that watch's event as its notices show it.
func (f Feed) Attach(all []flow.Settings, name string) (event solidity.Signature, found bool) {
	w := flow.Find[watches](all).named(name)
	if w == nil {
		return event, false
	}
	w.feeds, event = append(w.feeds, f), w.event
	event.Params = slices.Clone(event.Params)
	for i, param := range event.Params {
		if isHashed(param) {
			event.Params[i].Type = &solidity.Type{Kind: solidity.FixedBytes, Size: 32}
		}
	}
	return event, true
}

// Wants returns a test of whether the watch, as the config has it now, would choose an event. One may have waited since before an edit.
func Wants(all []flow.Settings, name string) func(Event, canon.Object) bool {
	w := flow.Find[watches](all).named(name)
	return func(event Event, args canon.Object) bool {
		for _, c := range w.where {
			param := w.event.Params[c.Argument]
			if !slices.ContainsFunc(c.AnyOf, func(v solidity.Value) bool { return shown(param, v) == args[param.Name] }) {
				return false
			}
		}
		return event.Contract == w.contract.Address.Hex() && event.Name == w.event.Name
	}
}

// withFeeds adds a watch for each feed. None reads earlier blocks.
func (all watches) withFeeds() watches {
	expanded := slices.Clone(all)
	for _, w := range all {
		for _, f := range w.feeds {
			own := *w
			own.name, own.fromBlock = string(f), nil
			own.fingerprint = fingerprintOf(&own)
			expanded = append(expanded, &own)
		}
	}
	return expanded
}

// divert keeps a feed's notice for its reader, and reports whether it was a feed's.
func divert(tx store.Tx, n Notice) bool {
	ofFeed := isFeed(n.Watch)
	if ofFeed && n.Status == Final {
		untaken.Add(tx, n.key())
	}
	return ofFeed
}

// Ready yields the events that wait, in chain order. It stops at one that a rewind has put in doubt.
func (f Feed) Ready(tx store.Tx) iter.Seq[Event] {
	return func(yield func(Event) bool) {
		keys := store.Prefix(prefix(string(f)))
		if p, _ := progresses.Get(tx, []byte(f)); p.Recheck != nil {
			keys.To = p.Recheck
		}
		for key := range untaken.Scan(tx, keys) {
			if event, _ := announced.Get(tx, key); !yield(event) {
				return
			}
		}
	}
}

// Stuck says why the feed cannot read the blocks that it missed, if it cannot.
func (f Feed) Stuck(tx store.Tx) string {
	if p, _ := progresses.Get(tx, []byte(f)); p.backfilling() {
		return p.Stuck
	}
	return ""
}

// Count returns how many events wait, up to most.
func (f Feed) Count(tx store.Tx, most int) (count int) {
	for range untaken.Scan(tx, store.Prefix(prefix(string(f)))) {
		if count++; count == most {
			break
		}
	}
	return count
}

// Take marks an event as dealt with, for good.
func (Feed) Take(tx store.Tx, event Event) {
	untaken.Delete(tx, event.key())
	announced.Delete(tx, event.key())
	forgotten.Add(tx, event.forgottenKey())
}
