package watch

import (
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// Addresses implements [watcher.Handler].
func (s *service) Addresses(tx store.Tx) (addresses []common.Address) {
	for _, w := range s.watches {
		addresses = append(addresses, w.contract.Address)
	}
	for _, p := range progresses.Scan(tx, store.Range{}) {
		addresses = append(addresses, p.Contracts...)
	}
	return addresses
}

// Advance implements [watcher.Handler].
func (s *service) Advance(tx store.Tx, step watcher.Step) error {
	next := step.Head.Number + 1
	if len(step.Seen) > 0 {
		next = step.Seen[0].BlockNumber
	}
	s.adopt(tx, next)
	var due []Notice
	decoded := decoder{}
	for _, p := range progresses.Scan(tx, store.Range{}) {
		due = append(due, s.update(tx, p, func(p *progress) {
			if step.Gap != nil {
				s.skip(tx, p, *step.Gap)
			}
			s.enqueue(tx, p, step.Seen, decoded)
		})...)
	}
	s.publish(tx, due)
	return nil
}

// Unwind implements [watcher.Handler].
func (s *service) Unwind(tx store.Tx, ancestor uint64) error {
	for key, p := range progresses.Scan(tx, store.Range{}) {
		dropQueued(tx, p.Name, ancestor+1)
		p.unwind(ancestor+1, watcher.FirstBlockIn(tx))
		progresses.Put(tx, key, p)
	}
	return nil
}

// enqueue queues the logs that a watch wants. A log that was announced before shows that
// its event still stands, whatever the watch's settings have become.
func (s *service) enqueue(tx store.Tx, p *progress, logs []types.Log, decoded decoder) {
	w, rereads := s.watches.named(p.Name), len(logs) > 0 && announcedFrom(tx, p.Name, logs[0].BlockNumber)
	for i := range logs {
		log := &logs[i]
		if rereads && confirmAgain(tx, p.Name, log) {
			continue
		}
		if event, is := decoded.match(w, log); is == wanted && log.BlockNumber >= p.From {
			queued.Put(tx, event.key(), event)
		} else if is == misfit {
			s.warnOfMisfit(w, log)
		}
	}
}

func announcedFrom(tx store.Tx, name string, block uint64) bool {
	return store.Set(announced).Any(tx, onward(name, blockKey(name, block)))
}

// confirmAgain queues a log's event if that was announced before.
func confirmAgain(tx store.Tx, name string, log *types.Log) bool {
	key := eventKey(name, log.BlockNumber, log.TxIndex, log.Index)
	known, ok := announced.Get(tx, key)
	if ok = ok && known.BlockHash == log.BlockHash; ok {
		queued.Put(tx, key, known)
		markVerified(tx, key)
	}
	return ok
}

// warnOfMisfit speaks once a run. An event's hash does not cover "indexed", so only a log shows that mistake.
func (s *service) warnOfMisfit(w *watch, log *types.Log) {
	if _, warned := s.misfits.LoadOrStore(w.name, true); !warned {
		s.Log.Warn("a watch skips logs that do not fit its event; mark the same arguments indexed as the contract does",
			"watch", w.name, "tx", log.TxHash, "indexed", len(log.Topics)-1)
	}
}
