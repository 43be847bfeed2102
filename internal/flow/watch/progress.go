package watch

import (
	"bytes"
	"reflect"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// progress is how far a watch has come. A block that changes nothing leaves it as it is.
type progress struct {
	Name string `json:"name"`
	// Fingerprint is that of the settings last seen.
	Fingerprint common.Hash `json:"fingerprint"`
	// HasFromBlock tells whether those settings had from_block.
	HasFromBlock bool `json:"hasFromBlock,omitempty"`
	// Paused is set while the config lacks the watch. If it comes back, it goes on from Next.
	Paused bool `json:"paused,omitempty"`
	// Contracts has the watch's own and, until their events are final, those that it had before.
	Contracts []common.Address `json:"contracts"`
	// From is the first block whose events count.
	From uint64 `json:"from"`
	// The backfill has yet to read the blocks from Next up to, but not including, End.
	// The watcher delivers those from End on.
	Next uint64 `json:"next"`
	End  uint64 `json:"end"`
	// Recheck, if set, is the key from which announced events were unwound, and must be read again.
	Recheck []byte `json:"recheck,omitempty"`
	// Backlog is set if notices may be due that no transaction has dealt with.
	Backlog bool `json:"backlog,omitempty"`
	// Stuck is why the backfill could not read block Next.
	Stuck string `json:"stuck,omitempty"`
}

func (p *progress) backfilling() bool { return p.Next < p.End }

// unread returns the first block whose events may be missing from the queue.
func (p *progress) unread(head uint64) uint64 {
	if p.backfilling() {
		return min(p.Next, head+1)
	}
	return head + 1
}

// hasRead reports whether all of a block's events are in the queue, or have been.
func (p *progress) hasRead(block, head uint64) bool {
	return block <= head && (block < p.Next || block >= p.End)
}

// unwind makes the blocks from one on unread. The watcher delivers none below firstBlock.
func (p *progress) unwind(from, firstBlock uint64) {
	p.Next, p.End = min(p.Next, max(from, p.From)), min(p.End, max(from, firstBlock))
	if key := blockKey(p.Name, from); p.Recheck == nil || bytes.Compare(key, p.Recheck) < 0 {
		p.Recheck = key
	}
}

// readFrom moves the backfill to a block, but not past an event that it must read again to know whether it stands.
func (p *progress) readFrom(block uint64) {
	p.Next, p.Stuck = block, ""
	if p.Recheck != nil {
		p.Next = min(block, store.FirstNumber(p.Recheck[len(prefix(p.Name)):]))
	}
}

// update changes a stored watch, writes only what differs, and returns the notices to publish.
func (s *service) update(tx store.Tx, p progress, change func(*progress)) []Notice {
	before := p
	change(&p)
	due := settle(tx, &p)
	if p.Recheck == nil {
		s.release(tx, &p)
	}
	if !reflect.DeepEqual(p, before) {
		progresses.Put(tx, []byte(p.Name), p)
	}
	return due
}

// release lets go of what a watch kept for the sake of settings that it no longer has.
func (s *service) release(tx store.Tx, p *progress) {
	if p.Paused {
		dropQueued(tx, p.Name, 0)
	}
	if own := store.Prefix(prefix(p.Name)); unfinal.Any(tx, own) || unverified.Any(tx, own) || store.Set(queued).Any(tx, own) {
		return
	}
	p.Contracts = nil
	if w := s.watches.named(p.Name); w != nil {
		p.Contracts = []common.Address{w.contract.Address}
	}
}

// adopt brings the stored watches in line with the config. The watcher delivers logs from block next on.
func (s *service) adopt(tx store.Tx, next uint64) {
	for _, w := range s.watches {
		p, known := progresses.Get(tx, []byte(w.name))
		if p.Fingerprint == w.fingerprint && !p.Paused {
			continue
		}
		if !known { // A reorg may move a later event to any block that is not final.
			p = progress{Name: w.name, From: min(next, watcher.PositionIn(tx).Final.Number+1), Next: next, End: next}
		}
		switch end := max(next, watcher.FirstBlockIn(tx)); {
		case w.fromBlock != nil && p.Fingerprint != w.fingerprint:
			p.From, p.End = *w.fromBlock, end
			p.readFrom(p.From)
			dropQueued(tx, p.Name, 0)
		case p.Paused:
			p.End = end
			dropQueued(tx, p.Name, p.Next)
		case p.HasFromBlock && p.backfilling(): // It has been deleted.
			p.readFrom(p.End)
			p.Backlog = true // The newer events have waited.
		case isFeed(p.Name): // Or a rewind would hand on the past events that only the new settings choose.
			p.From = max(p.From, min(p.unread(next-1), watcher.PositionIn(tx).Final.Number+1))
		}
		if !slices.Contains(p.Contracts, w.contract.Address) {
			p.Contracts = append(p.Contracts, w.contract.Address)
		}
		p.Fingerprint, p.HasFromBlock, p.Paused = w.fingerprint, w.fromBlock != nil, false
		progresses.Put(tx, []byte(p.Name), p)
	}
	for key, p := range progresses.Scan(tx, store.Range{}) {
		if !p.Paused && s.watches.named(p.Name) == nil {
			p.pause(tx, next)
			progresses.Put(tx, key, p)
		}
	}
}

// pause notes the first block of which the watch may not have reported every event.
func (p *progress) pause(tx store.Tx, next uint64) {
	p.Next, p.End, p.Paused = max(p.From, p.unread(next-1)), 0, true
	for _, event := range queued.Scan(tx, store.Prefix(prefix(p.Name))) {
		p.Next = min(p.Next, event.Block)
		break
	}
}
