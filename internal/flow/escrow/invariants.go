package escrow

import (
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow/escrow/scores"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

// checkStore returns every way in which the flow's records break its rules.
func checkStore(tx store.Tx) []error {
	faults := scores.Check(tx)
	releasedBy := map[common.Hash]intent.ID{}
	for in := range intent.Matching(tx, intent.Filter{}) {
		if !isPayment(in) {
			continue
		}
		p := paymentOf(tx, in)
		u, claimed := evidence.Get(tx, p.useKey())
		if in.State.Open() && !p.notes.Unverified && (!claimed || u.Freed || u.Conflict != p.notes.Conflict) {
			faults = append(faults, fmt.Errorf("payment %s is %s without a claim on its evidence", in.ID, in.State))
		}
		if !in.State.Landed() || in.Retired || in.Lead != (intent.ID{}) {
			continue
		}
		if first, twice := releasedBy[in.ObjectID]; twice {
			faults = append(faults, fmt.Errorf("trade %s was released by both %s and %s", in.ObjectID, first, in.ID))
		}
		releasedBy[in.ObjectID] = in.ID
	}
	for key, t := range trades.Scan(tx, store.Range{}) {
		if len(t.History) == 0 {
			faults = append(faults, fmt.Errorf("trade %#x has no history", key))
		} else if store.HasFormat(tx, 2) && !tradesByStatus.Has(tx, t.statusKey(t.status())) {
			faults = append(faults, fmt.Errorf("trade %#x is missing from %s", key, tradesByStatus))
		}
		for _, c := range t.History {
			if !tradesByBlock.Has(tx, store.Key(store.Number(c.Block), key)) {
				faults = append(faults, fmt.Errorf("trade %#x is missing from %s", key, tradesByBlock))
			}
		}
	}
	for key := range salesByDate.Scan(tx, store.Range{}) {
		if s, ok := sales.Get(tx, key[8:]); !ok || s.Unwound || s.Time*1000 != store.FirstNumber(key) {
			faults = append(faults, fmt.Errorf("%s has %#x, which is no sale of that date", salesByDate, key))
		}
	}
	for key := range tradesByStatus.Scan(tx, store.Prefix([]byte{byte(uwu.Released)})) {
		if id := common.BytesToHash(key); store.HasFormat(tx, 5) && !store.Set(sales).Has(tx, saleKey(id, presentEscrow(tx))) {
			faults = append(faults, fmt.Errorf("trade %s is released, and missing from %s", id, sales))
		}
	}
	return faults
}
