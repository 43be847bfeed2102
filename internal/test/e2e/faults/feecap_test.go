package faults

import (
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/test/testchain/geth"
)

// By default geth refuses a transaction that could cost more than one coin.
func TestBatchOverGethsFeeCapIsSplitEvenAtTheCeiling(t *testing.T) {
	t.Parallel()
	s := newScene(t, geth.Start(t))
	s.showBaseFee(gwei(300))
	s.Start()
	s.queue(20, "")
	s.finish()
	if !strings.Contains(s.Log(), "exceeds the configured cap") {
		t.Error("no transaction was over the cap")
	}
}
