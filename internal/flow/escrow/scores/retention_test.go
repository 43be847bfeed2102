package scores

import (
	"fmt"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
)

func TestPruneGoesByTheLastSubmission(t *testing.T) {
	s := serve(t, Options{})
	const count = 2*pruneBatch + 1
	hash := func(n int) common.Hash { return common.HexToHash(fmt.Sprint(n)) }
	err := s.options.Store.Update(t.Context(), func(tx store.Tx) error {
		for n := range count {
			tx.Fail(s.put(tx, assessment{TxHash: hash(n).Hex(), Score: "0.9", IngestedAt: testTime.Unix() - 1}, 90))
			if n%3 == 1 {
				tx.Fail(s.put(tx, assessment{TxHash: hash(n).Hex(), Score: "0.1", IngestedAt: testTime.Unix()}, 10))
			}
		}
		return nil
	})
	if err == nil {
		err = s.Prune(t.Context(), testTime)
	}
	if err != nil {
		t.Fatal(err)
	}
	for n := range count {
		if got, want := s.riskOf(hash(n)), []uint8{0, 90, 0}[n%3]; got != want {
			t.Fatalf("score %d has risk %d, want %d", n, got, want)
		}
	}
}
