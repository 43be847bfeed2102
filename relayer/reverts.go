package relayer

import (
	"fmt"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	// Reverts repeat if there are repeatedReverts of them within revertWindow.
	repeatedReverts = 3
	revertWindow    = time.Hour
)

// Reverts describes the transactions that passed simulation, and were mined and paid for in vain.
type Reverts struct {
	// Total counts them over the life of the database.
	Total int `json:"total"`
	// Repeating is set while there have been three within the last hour.
	Repeating bool   `json:"repeating"`
	Last      string `json:"last,omitempty"`
}

const paidReverts = store.Cell[revertLog]("relayer.reverts")

type revertLog struct {
	Total  int         `json:"total"`
	Last   string      `json:"last"`
	Recent []time.Time `json:"recent"`
}

func revertsIn(tx store.Tx, now time.Time) Reverts {
	log, _ := paidReverts.Get(tx)
	return Reverts{Total: log.Total, Last: log.Last, Repeating: len(log.Recent) == repeatedReverts && now.Sub(log.Recent[0]) < revertWindow}
}

// noteReverts marks each intent that a mined transaction failed to land as REVERTED, and
// counts the transaction. One that a reorg has mined again is paid for, and so counted, only once.
func (r *round) noteReverts(tx store.Tx, e *entry, receipt *chain.Receipt) {
	wasted, what := !receipt.Succeeded, "was mined without this effect"
	if wasted {
		what = "reverted"
	}
	if wasted && receipt.GasUsed >= e.Gas*95/100 {
		what = "ran out of gas"
	}
	status := intent.Queued.Because(codeReverted, "transaction %s passed simulation, but %s in block %d", receipt.TxHash, what, receipt.BlockNumber)
	for _, id := range e.Intents {
		if intent.IsIn(tx, id, intent.Mined) {
			continue
		}
		in := intent.Get(tx, id)
		if in == nil || in.State.Landed() || receipt.Succeeded && (in.Code == in.Kind.UnknownCode() || r.flows[in.Kind] == nil) {
			continue // Without its flow, nobody has looked for its effect.
		}
		wasted = true
		if !e.Reverted {
			in.Reverts++
		}
		if in.State == intent.Queued { // Or else the receipt came late, and another transaction may carry it by now.
			in.Status, in.RetryAt = status, r.retryAt(paidWait(in.Reverts, firstRevertWait, priority(in.Urgent)))
		}
		r.opts.Ledger.Save(tx, in) // Postpone would clear the undo log that a reorg needs.
	}
	if !wasted || e.Reverted {
		return
	}
	e.Reverted = true
	log, _ := paidReverts.Get(tx)
	log.Recent = append(log.Recent[max(0, len(log.Recent)+1-repeatedReverts):], r.opts.Ledger.Now())
	log.Total, log.Last = log.Total+1, fmt.Sprintf("transaction %s %s", receipt.TxHash, what)
	paidReverts.Put(tx, log)
	r.calibrations.distrust()
}
