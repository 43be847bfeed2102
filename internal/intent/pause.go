package intent

import (
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
)

// Pause is a time in which nothing is signed or sent but what is [Draft.Protective].
type Pause struct {
	By     string    `json:"by"`
	Reason string    `json:"reason"`
	At     time.Time `json:"at"`
	// The rest is set once it is over.
	ResumedBy    string    `json:"resumedBy,omitempty"`
	ResumeReason string    `json:"resumeReason,omitempty"`
	ResumedAt    time.Time `json:"resumedAt,omitzero"`
}

// ByRestore is who pauses a store that was restored.
const ByRestore = "restore"

const (
	currentPause = store.Cell[*Pause]("intent.pause")
	// pastPauses holds those that are over, by number, for good.
	pastPauses = store.Table[Pause]("intent.pauses")
)

// Protective reports whether an intent has a deadline and only a role's own key can send it, as with a dispute.
func (d Draft) Protective() bool { return d.Urgent && d.From != common.Address{} }

// PauseIn returns the pause that is in force, or nil.
func PauseIn(tx store.Tx) *Pause {
	pause, _ := currentPause.Get(tx)
	return pause
}

// PauseAll starts a pause, unless one is in force, and reports whether it did.
func PauseAll(tx store.Tx, by, reason string, now time.Time) bool {
	if PauseIn(tx) != nil {
		return false
	}
	currentPause.Put(tx, &Pause{By: by, Reason: reason, At: now.UTC()})
	return true
}

// Resume ends the pause, if one is in force, and reports whether it did.
func Resume(tx store.Tx, by, reason string, now time.Time) bool {
	pause := PauseIn(tx)
	if pause == nil {
		return false
	}
	pause.ResumedBy, pause.ResumeReason, pause.ResumedAt = by, reason, now.UTC()
	pastPauses.Put(tx, store.Number(uint64(len(Pauses(tx)))), *pause)
	currentPause.Put(tx, nil)
	return true
}

// Pauses returns every pause, oldest first.
func Pauses(tx store.Tx) []Pause {
	all := []Pause{}
	for _, pause := range pastPauses.Scan(tx, store.Range{}) {
		all = append(all, pause)
	}
	if pause := PauseIn(tx); pause != nil {
		all = append(all, *pause)
	}
	return all
}
