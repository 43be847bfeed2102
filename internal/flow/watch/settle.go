package watch

import (
	"cmp"
	"encoding/json"
	"slices"
	"sync"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	// settleBatch is the most events of one watch that a transaction deals with, so that
	// a backlog does not hold up the watcher, whose transaction it may be.
	settleBatch = 200
	// eventBytes of arguments count as one more event. A batch must have room for [maxArgs].
	eventBytes = 16 << 10
)

// settlement finds the notices that are due for one watch.
type settlement struct {
	*progress
	tx   store.Tx
	at   watcher.Position
	left int
	due  []Notice
}

// settle moves a watch's events on, and returns the notices to publish. It confirms
// nothing while an earlier event may yet be taken back.
func settle(tx store.Tx, p *progress) []Notice {
	s := settlement{progress: p, tx: tx, at: watcher.PositionIn(tx), left: settleBatch}
	p.Backlog = false
	if s.recheck(); p.Recheck != nil {
		return s.due
	}
	s.finalize() // First too, or a long queue would keep every event from becoming final.
	if !p.Paused {
		s.confirm()
		s.finalize()
	}
	return s.due
}

// spend reports whether the transaction has room for another event.
func (s *settlement) spend(event Event) bool {
	s.left -= 1 + len(event.Args)/eventBytes
	s.Backlog = s.left < 0
	return !s.Backlog
}

// recheck removes the unwound events that were not read again. It clears Recheck when none is left in doubt.
func (s *settlement) recheck() {
	if s.Recheck == nil {
		return
	}
	for key, event := range announced.Scan(s.tx, onward(s.Name, s.Recheck)) {
		// The node may only be lagging, so a final event goes only once another block has its place.
		beyondChain := s.at.CaughtUp && event.Block > s.at.Head.Number && unfinal.Has(s.tx, key)
		if !s.hasRead(event.Block, s.at.Head.Number) && !beyondChain || !s.spend(event) {
			s.Recheck = slices.Clone(key)
			return
		}
		if again, ok := queued.Get(s.tx, key); ok && again.BlockHash == event.BlockHash {
			queued.Delete(s.tx, key)
		} else if slices.Contains(s.Contracts, common.HexToAddress(event.Contract)) { // No other's logs were asked for.
			s.due = append(s.due, remove(s.tx, event))
		}
	}
	s.Recheck = nil
}

// remove takes an announced event back, and returns the notice of that.
func remove(tx store.Tx, event Event) Notice {
	key := event.key()
	announced.Delete(tx, key)
	unfinal.Delete(tx, key)
	unverified.Delete(tx, key)
	untaken.Delete(tx, key)
	if again, _ := queued.Get(tx, key); again.ID == event.ID { // Or it would be confirmed anew.
		queued.Delete(tx, key)
	}
	return Notice{Status: Removed, Event: event}
}

func (s *settlement) confirm() {
	held := sync.OnceValue(func() []Event { return unverifiedEvents(s.tx, store.Prefix(prefix(s.Name))) })
	for key, event := range queued.Scan(s.tx, below(s.Name, min(s.unread(s.at.Head.Number), s.at.Confirmed+1))) {
		if !s.spend(event) {
			return
		}
		queued.Delete(s.tx, key)
		if known, _ := announced.Get(s.tx, key); known.ID != event.ID && !forgotten.Has(s.tx, event.forgottenKey()) {
			for _, old := range held() {
				if event.disproves(old) && unverified.Has(s.tx, old.key()) {
					s.due = append(s.due, remove(s.tx, old))
				}
			}
			announced.Put(s.tx, key, event)
			unfinal.Add(s.tx, key)
			s.notify(Confirmed, event)
		}
	}
}

func (s *settlement) finalize() {
	for key := range unfinal.Scan(s.tx, below(s.Name, s.at.Final.Number+1)) {
		event, _ := announced.Get(s.tx, key)
		if !s.spend(event) {
			return
		}
		unfinal.Delete(s.tx, key)
		s.notify(Final, event)
	}
}

func (s *settlement) notify(status Status, event Event) {
	s.due = append(s.due, Notice{Status: status, Event: event})
}

// publish numbers and sends the notices of one transaction, whichever watches they are of.
// Removals go first, so that a transaction which was mined again never stands twice.
func (s *service) publish(tx store.Tx, due []Notice) {
	if due = slices.DeleteFunc(due, func(n Notice) bool { return divert(tx, n) }); len(due) == 0 {
		return
	}
	order := []Status{Removed, Confirmed, Final}
	slices.SortStableFunc(due, func(a, b Notice) int {
		return cmp.Or(cmp.Compare(slices.Index(order, a.Status), slices.Index(order, b.Status)),
			cmp.Compare(a.Block, b.Block), cmp.Compare(a.TxIndex, b.TxIndex), cmp.Compare(a.LogIndex, b.LogIndex))
	})
	cursor, _ := lastCursor.Get(tx)
	for _, n := range due {
		cursor++
		n.Cursor, n.At, n.ChainID = cursor, s.Ledger.Now().UTC(), store.ChainID(tx)
		data, err := json.Marshal(n)
		if err != nil {
			tx.Fail(err)
			return
		}
		tx.Put(store.Bucket(notices), store.Number(cursor), data)
		noticesByWatch.Add(tx, noticeKey(n.Watch, cursor))
		s.Publish(tx, n.Status.webhook(), data)
	}
	lastCursor.Put(tx, cursor)
}
