package watcher

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/store"
)

// ledger is a handler that stores its logs, and fails on any broken promise.
type ledger struct {
	addresses       func(store.Tx) []common.Address
	seen, confirmed store.Table[types.Log]
	last            store.Cell[Position]
}

func newLedger(name string, addresses ...common.Address) *ledger {
	return &ledger{
		addresses: func(store.Tx) []common.Address { return addresses },
		seen:      store.Table[types.Log](name + ".seen"),
		confirmed: store.Table[types.Log](name + ".confirmed"),
		last:      store.Cell[Position](name + ".last"),
	}
}

func (l *ledger) Addresses(tx store.Tx) []common.Address { return l.addresses(tx) }

func (l *ledger) Advance(tx store.Tx, step Step) error {
	last, _ := l.last.Get(tx)
	l.last.Put(tx, step.Position)
	switch {
	case PositionIn(tx) != step.Position:
		return errors.New("PositionIn is not the step's")
	case step.Head.Number < last.Head.Number, step.Confirmed < last.Confirmed, step.Final.Number < last.Final.Number:
		return fmt.Errorf("a step goes back from %+v to %+v", last, step.Position)
	case step.Position == last:
		return errors.New("a step changes nothing")
	}
	return errors.Join(append(Check(tx),
		appendLogs(tx, l.seen, step.Seen, last.Head.Number, step.Head.Number),
		appendLogs(tx, l.confirmed, step.ConfirmedLogs, last.Confirmed, step.Confirmed))...)
}

func appendLogs(tx store.Tx, table store.Table[types.Log], logs []types.Log, above, upTo uint64) error {
	var previous []byte
	for _, log := range logs {
		key := store.Key(store.Number(log.BlockNumber), store.Number(uint64(log.Index)))
		if bytes.Compare(key, previous) <= 0 || log.BlockNumber <= above || log.BlockNumber > upTo || log.BlockTimestamp == 0 {
			return fmt.Errorf("%s: log %+v is out of place in a step from %d to %d", table, log, above, upTo)
		}
		table.Put(tx, key, log)
		previous = key
	}
	return nil
}

func (l *ledger) Unwind(tx store.Tx, ancestor uint64) error {
	last, _ := l.last.Get(tx)
	now := PositionIn(tx)
	if now.Head.Number != ancestor || now.Reorgs != last.Reorgs+1 {
		return fmt.Errorf("an unwind to %d goes from %+v to %+v", ancestor, last, now)
	}
	l.last.Put(tx, now)
	deleteRange(tx, l.seen, store.Above(ancestor))
	deleteRange(tx, l.confirmed, store.Above(ancestor))
	return errors.Join(Check(tx)...)
}

// hooks is a handler without addresses that runs what a test gives it.
type hooks struct {
	advance func(store.Tx, Step) error
	unwind  func(ancestor uint64) error
}

func (hooks) Addresses(store.Tx) []common.Address { return nil }

func (h hooks) Advance(tx store.Tx, step Step) error {
	if h.advance == nil {
		return nil
	}
	return h.advance(tx, step)
}

func (h hooks) Unwind(_ store.Tx, ancestor uint64) error {
	if h.unwind == nil {
		return nil
	}
	return h.unwind(ancestor)
}
