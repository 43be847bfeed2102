package credit

import (
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

func TestAProfileThatWasReadComesBeforeACommitOnlyIfANonceWasSkipped(t *testing.T) {
	f := &Flow{Parts: flow.Parts{Ledger: intent.NewLedger(time.Now)}}
	for nonce, want := range map[uint64]uint16{1: 800, 2: 680} {
		inStore(t, func(tx store.Tx) {
			record := &tracked{Subject: alice, NextNonce: 1}
			f.recordCommit(tx, record, ocx.Commit{Subject: alice, Profile: ocx.Profile{Score: 800}}, sourceEngine, &types.Log{BlockNumber: 1})
			record.setStored(tx, &standing{Score: 680})
			next := ocx.Commit{Subject: alice, Profile: ocx.Profile{Score: 680}, Nonce: nonce}
			if got := f.recordCommit(tx, record, next, sourceEngine, &types.Log{BlockNumber: 3}).Before.Score; got != want {
				t.Errorf("before nonce %d the score was %d; want %d", nonce, got, want)
			}
		})
	}
}
