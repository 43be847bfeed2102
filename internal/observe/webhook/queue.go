package webhook

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	messages    = store.Bucket("webhook.messages")      // by queue and number
	queueBounds = store.Table[bounds]("webhook.queues") // by queue
)

// Buckets are all of the outbox's. The chains of a store share them.
var Buckets = []store.Bucket{messages, store.Bucket(queueBounds)}

// queue names one receiver's messages, which are numbered without gaps.
type queue [16]byte

// bounds holds the numbers of a queue's messages: from First up to, but not including, End.
type bounds struct {
	First   uint64 `json:"first"`
	End     uint64 `json:"end"`
	Dropped uint64 `json:"dropped,omitempty"`
}

// message is an id, a space and a body. It is not JSON, so that storing a body
// costs no second encoding.
type message []byte

func newMessage(id string, body []byte) message { return slices.Concat([]byte(id+" "), body) }

func (m message) parts() (id string, body []byte) {
	head, body, _ := bytes.Cut(m, []byte(" "))
	return string(head), body
}

type numberedMessage struct {
	number uint64
	message
}

func (q queue) key(number uint64) []byte { return store.Key(q[:], store.Number(number)) }

func (q queue) bounds(tx store.Tx) bounds {
	s, _ := queueBounds.Get(tx, q[:])
	return s
}

// push adds a message, and drops the oldest if that makes more than most.
func (q queue) push(tx store.Tx, m message, most uint64) (overflowed bool) {
	s := q.bounds(tx)
	tx.Put(messages, q.key(s.End), m)
	s.End++
	if overflowed = s.End-s.First > most; overflowed {
		tx.Delete(messages, q.key(s.First))
		s.First++
		s.Dropped++
	}
	queueBounds.Put(tx, q[:], s)
	return overflowed
}

// read returns up to most messages, starting at a number or else the oldest.
func (q queue) read(tx store.Tx, from uint64, most int) (found []numberedMessage) {
	for key, m := range tx.Scan(messages, store.Range{From: q.key(from), To: store.Prefix(q[:]).To}) {
		if found = append(found, numberedMessage{store.LastNumber(key), bytes.Clone(m)}); len(found) == most {
			break
		}
	}
	return found
}

func (q queue) dropBefore(tx store.Tx, number uint64) {
	s := q.bounds(tx)
	if number <= s.First {
		return
	}
	for ; s.First < number; s.First++ {
		tx.Delete(messages, q.key(s.First))
	}
	queueBounds.Put(tx, q[:], s)
}

// Check returns what is wrong with the outbox's records.
func Check(tx store.Tx) []error {
	var faults []error
	missing := map[queue]uint64{}
	for key, s := range queueBounds.Scan(tx, store.Range{}) {
		missing[queue(key)] = s.End - s.First
	}
	for key := range tx.Scan(messages, store.Range{}) {
		q, number := queue(key), store.LastNumber(key)
		if s := q.bounds(tx); number < s.First || number >= s.End {
			faults = append(faults, fmt.Errorf("webhook: message %d is outside queue %x", number, q))
			continue
		}
		missing[q]--
	}
	for q, count := range missing {
		if count > 0 {
			faults = append(faults, fmt.Errorf("webhook: queue %x lacks %d of its messages", q, count))
		}
	}
	return faults
}
