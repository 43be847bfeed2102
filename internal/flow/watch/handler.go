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
	for _, p := range progresses.Scan(tx, store.Range{}) {
		due = append(due, s.update(tx, p, func(p *progress) {
			if step.Gap != nil {
				s.skip(tx, p, *step.Gap)
			}
			s.enqueue(tx, p, step.Seen)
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
func (s *service) enqueue(tx store.Tx, p *progress, logs []types.Log) {
	w := s.watches.named(p.Name)
	for i := range logs {
		log := &logs[i]
		key := eventKey(p.Name, log.BlockNumber, log.TxIndex, log.Index)
		if known, ok := announced.Get(tx, key); ok && known.BlockHash == log.BlockHash {
			queued.Put(tx, key, known)
			markVerified(tx, key)
		} else if event, is := w.match(log); is == wanted && log.BlockNumber >= p.From {
			queued.Put(tx, key, event)
		} else if is == misfit {
			s.warnOfMisfit(w, log)
		}
	}
}

// warnOfMisfit speaks once a run. An event's hash does not cover "indexed", so only a log shows that mistake.
func (s *service) warnOfMisfit(w *watch, log *types.Log) {
	if _, warned := s.misfits.LoadOrStore(w.name, true); !warned {
		s.Log.Warn("a watch skips logs that do not fit its event; mark the same arguments indexed as the contract does",
			"watch", w.name, "tx", log.TxHash, "indexed", len(log.Topics)-1)
	}
}
