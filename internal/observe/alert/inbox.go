package alert

import (
	"iter"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	// open holds the open alerts by [Alert.Place], and openByCondition the places of those that end by themselves.
	open            = store.Table[Alert]("alert.open")
	openByCondition = store.Table[[]byte]("alert.open-by-condition")
	// acknowledged holds the others, by place too, until retention takes them.
	acknowledged = store.Table[Alert]("alert.acknowledged")
)

// ranks sort the inbox. Routine alerts are of held intents and disputed trades, which have lists of their own.
var ranks = []client.Severity{client.SeverityGrave, client.SeverityWarning, client.SeverityRoutine}

// Place sorts the gravest alert first, and equals newest first.
func (a Alert) Place() []byte {
	place := []byte{byte(slices.Index(ranks, a.Severity))}
	for _, b := range a.ID {
		place = append(place, ^b)
	}
	return place
}

func heldCondition(id intent.ID) string { return "held/" + id.String() }

// file puts an alert in the inbox, in place of any other of its condition. One without a condition waits for a person.
func file(tx store.Tx, a Alert, condition string, now time.Time) Alert {
	a.ID, a.At, a.ChainID, a.Acknowledgeable = uuid.Must(uuid.NewV7()), now.UTC(), store.ChainID(tx), condition == ""
	if condition != "" {
		end(tx, condition)
		openByCondition.Put(tx, []byte(condition), a.Place())
	}
	open.Put(tx, a.Place(), a)
	return a
}

func end(tx store.Tx, condition string) {
	if place, found := openByCondition.Get(tx, []byte(condition)); found {
		open.Delete(tx, place)
		openByCondition.Delete(tx, []byte(condition))
	}
}

// Open yields the open alerts past a place, if one is given.
func Open(tx store.Tx, after []byte) iter.Seq2[[]byte, Alert] {
	return open.Scan(tx, store.Range{}.Past(after))
}

// Acknowledged is [Open] for those that a person has closed.
func Acknowledged(tx store.Tx, after []byte) iter.Seq2[[]byte, Alert] {
	return acknowledged.Scan(tx, store.Range{}.Past(after))
}

// maxCounted bounds the work of [CountPressing].
const maxCounted = 1000

// CountPressing counts the open alerts that are not routine.
func CountPressing(tx store.Tx) (count int) {
	for range store.Set(open).Scan(tx, store.Range{To: []byte{byte(slices.Index(ranks, client.SeverityRoutine))}}) {
		if count++; count == maxCounted {
			break
		}
	}
	return count
}

// Acknowledge closes an alert that has no condition. A repeat keeps the first person's reason.
func Acknowledge(tx store.Tx, id uuid.UUID, by client.Acknowledgement) (_ Alert, found bool, _ error) {
	for _, severity := range ranks {
		place := Alert{ID: id, Severity: severity}.Place()
		if a, closed := acknowledged.Get(tx, place); closed {
			return a, true, nil
		}
		switch a, isOpen := open.Get(tx, place); {
		case !isOpen:
		case !a.Acknowledgeable:
			return a, true, flow.Refuse(flow.Conflict, flow.CodeWrongState, "the alert stays open until its cause has ended, and then closes by itself")
		default:
			a.Acknowledgeable, a.Acknowledged = false, &by
			open.Delete(tx, place)
			acknowledged.Put(tx, place, a)
			return a, true, nil
		}
	}
	return Alert{}, false, nil
}

// Prune forgets up to limit alerts that were acknowledged before cutoff, and returns how many.
func Prune(tx store.Tx, cutoff time.Time, limit int) (pruned int) {
	for rank := range ranks {
		oldestFirst := store.Prefix([]byte{byte(rank)})
		oldestFirst.Reverse = true
		for place, a := range acknowledged.Scan(tx, oldestFirst) {
			if pruned == limit || !a.At.Before(cutoff) {
				break
			}
			if a.Acknowledged.At.Before(cutoff) {
				acknowledged.Delete(tx, place)
				pruned++
			}
		}
	}
	return pruned
}

// Migrations fill the inbox with what an earlier format shows to be open.
var Migrations = store.Migrations{5: func(tx store.Tx) {
	for key, a := range activeAlerts.Scan(tx, store.Range{}) {
		a.Severity = client.SeverityWarning
		activeAlerts.Put(tx, key, file(tx, a, a.key(), time.Now()))
	}
	for in := range intent.InState(tx, intent.Held) {
		a := aboutHold(webhook.AlertHeld, in)
		a.Severity = client.SeverityRoutine
		file(tx, a, heldCondition(in.ID), in.UpdatedAt)
	}
}}
