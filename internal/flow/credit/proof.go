package credit

import (
	"bytes"
	"slices"

	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

// noteCommit lands the intent that a commit fulfils, whoever sent it.
func (f *Flow) noteCommit(tx store.Tx, commit ocx.Commit, log *types.Log) {
	record, isTracked := subjects.Get(tx, commit.Subject.Bytes())
	evidence := intent.LogEvidence(log)
	if in := intent.Likeliest(fulfilledBy(tx, commit, log.BlockTimestamp), evidence); in != nil {
		if in.State == intent.Waiting {
			// A reorg must not put it back to wait for a timer that has fired meanwhile.
			f.Ledger.Move(tx, in, intent.Queued.Status())
		}
		f.Ledger.Land(tx, in, intent.Landing{Evidence: evidence})
		if in.Kind == KindCommit {
			record.countCommit(log.BlockTimestamp)
		}
		if in.Kind == KindSet && record.Pinned {
			record.Values = &commit.Profile
		}
		if in.Kind != KindRelay {
			record.Burns, record.ReservationEnd = 0, 0
			f.supersedeEarlierScores(tx, in, log.BlockNumber)
		}
	}
	if !isTracked {
		return
	}
	record.CommittedAt, record.NextNonce = log.BlockNumber, commit.Nonce+1
	record.save(tx)
	f.scheduleHeartbeat(tx, commit.Subject, log.BlockTimestamp)
	// A commit can change a borrower's next answer, and brings a later payload's nonce up.
	if borrowers.Has(tx, commit.Subject.Bytes()) || len(livePayloadsOf(tx, commit.Subject)) > 0 {
		markDirty(tx, commit.Subject)
	}
}

func fulfilledBy(tx store.Tx, commit ocx.Commit, blockTime uint64) []*intent.Intent {
	if signed := slices.Collect(intent.WithEffect(tx, effectOf(commit))); len(signed) > 0 {
		return signed
	}
	// A restored backup may hold the request without the signature that landed.
	for in := range intent.InLane(tx, laneOf(commit.Subject)) {
		if in.Kind == KindSet && !flow.Predates(blockTime, in) && intent.DecodeIn[request](tx, in).Profile == commit.Profile {
			return []*intent.Intent{in}
		}
	}
	return nil
}

// supersedeEarlierScores ends the KindSet intents that are older than one which landed. A reorg or a
// restored backup reopens them, and they would then overwrite the newer score.
func (f *Flow) supersedeEarlierScores(tx store.Tx, landed *intent.Intent, block uint64) {
	for in := range intent.InLane(tx, landed.Lane) {
		if bytes.Compare(in.ID[:], landed.ID[:]) > 0 {
			return
		}
		if in.Kind == KindSet {
			f.Ledger.Settle(tx, in, replaced, block)
		}
	}
}
