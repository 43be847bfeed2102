package intent

import (
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

func TestNothingLandsWithoutEvidence(t *testing.T) {
	for _, evidence := range []Evidence{{}, ReceiptEvidence(5, common.Hash{}, common.Hash{2}), LogEvidence(&types.Log{BlockNumber: 5, BlockHash: common.Hash{1}})} {
		err := storetest.Open(t).Update(t.Context(), func(tx store.Tx) error {
			l := NewLedger(time.Now)
			l.Land(tx, create(tx, l, "a", Queued), Landing{Evidence: evidence})
			return nil
		})
		if err == nil {
			t.Errorf("an intent landed on %+v", evidence)
		}
	}
}

func TestOneLogProvesOneIntent(t *testing.T) {
	inLedger(t, func(tx store.Tx, l *Ledger) {
		log := func(index uint) Landing {
			return Landing{Evidence: LogEvidence(&types.Log{BlockNumber: 5, BlockHash: common.Hash{1}, TxHash: common.Hash{2}, Index: index})}
		}
		first, second, third := create(tx, l, "a", Queued), create(tx, l, "b", Queued), create(tx, l, "c", Queued)
		l.Land(tx, first, log(0))
		l.Land(tx, second, log(0))
		l.Land(tx, third, log(1))
		wantStates(t, tx, Mined, Queued, Mined)

		l.Unwind(tx, 4, func(*Intent) bool { return false })
		l.Land(tx, second, log(0))
		wantStates(t, tx, Queued, Mined, Queued)
		if got := Get(tx, second.ID).BlockHash; got != (common.Hash{1}) {
			t.Errorf("the stored block hash is %s", got)
		}
		if undone := Get(tx, first.ID); undone.BlockHash != (common.Hash{}) || undone.LogIndex != nil {
			t.Errorf("a reorged intent keeps its evidence: %+v", undone)
		}
	})
}

func TestACancelledIntentLeavesItsSignaturesEffectToTheTwinThatWasSent(t *testing.T) {
	for digest, yields := range map[common.Hash]bool{{7}: true, {8}: false} {
		inLedger(t, func(tx store.Tx, l *Ledger) {
			cancelled, twin := create(tx, l, "a", Queued), create(tx, l, "b", Queued)
			cancelled.Cancelling, cancelled.Attempts = true, []Attempt{{Effect: common.Hash{9}, Digest: common.Hash{7}}}
			l.Move(tx, cancelled, Queued.Status())
			twin.Attempts = []Attempt{{Effect: common.Hash{9}, Digest: digest}}
			twin.SetTx(common.Hash{2})
			l.Move(tx, twin, Sent.Status())
			evidence := LogEvidence(&types.Log{BlockNumber: 5, BlockHash: common.Hash{1}, TxHash: common.Hash{2}})
			if landed := l.Land(tx, cancelled, Landing{Evidence: evidence}); landed == yields {
				t.Errorf("beside a twin with the digest %s, landed is %t", digest, landed)
			}
		})
	}
}
