package credit

import (
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

func TestAChangeDoesNotWaitForAStalledCommitsTurn(t *testing.T) {
	f := &Flow{Parts: flow.Parts{Ledger: intent.NewLedger(time.Now)}}
	for name, change := range map[string]func(store.Tx, *tracked){
		"an event": func(tx store.Tx, record *tracked) { f.wantCommit(tx, record, intent.Origin{}) },
		"a pin":    func(tx store.Tx, _ *tracked) { f.wantValues(tx, ocx.Commit{Subject: alice}, intent.Origin{}) },
	} {
		inStore(t, func(tx store.Tx) {
			record := &tracked{Subject: alice}
			f.wantCommit(tx, record, intent.Origin{})
			stalled := intent.Get(tx, record.Commit)
			f.Ledger.Stall(tx, stalled, intent.Queued.Because(intent.CodeWouldRevert, "no"), time.Now())
			if change(tx, record); intent.Get(tx, stalled.ID).Stalled {
				t.Errorf("after %s the commit is still stalled", name)
			}
		})
	}
}
