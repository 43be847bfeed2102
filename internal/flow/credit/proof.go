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

// noteCommit records a commit, and lands the intent that it fulfils, whoever sent it. byLoan is set if its transaction opened a loan.
func (f *Flow) noteCommit(tx store.Tx, commit ocx.Commit, log *types.Log, byLoan bool) {
	record, evidence := trackedIn(tx, commit.Subject), intent.LogEvidence(log)
	in := intent.Likeliest(fulfilledBy(tx, commit, log.BlockTimestamp), evidence)
	recorded := f.recordCommit(tx, record, commit, sourceOf(in, record, byLoan), log)
	if in != nil {
		if in.State == intent.Waiting {
			// A reorg must not put it back to wait for a timer that has fired meanwhile.
			f.Ledger.Move(tx, in, intent.Queued.Status())
		}
		f.Ledger.Land(tx, in, intent.Landing{Evidence: evidence, Result: recorded.result()})
		if in.Kind != KindRelay {
			f.supersedeEarlierScores(tx, in, log.BlockNumber)
		}
	}
	if record == nil {
		return
	}
	if in != nil && in.Kind != KindRelay {
		record.Burns, record.ReservationEnd = 0, 0
		if in.Kind == KindCommit {
			record.countCommit(log.BlockTimestamp)
		} else if record.Pinned {
			record.Values = &commit.Profile
		}
	}
	record.CommittedAt, record.NextNonce = log.BlockNumber, commit.Nonce+1
	record.save(tx)
	f.scheduleHeartbeat(tx, commit.Subject, log.BlockTimestamp)
	// A commit can change a borrower's next answer, and brings a later payload's nonce up.
	if borrowers.Has(tx, commit.Subject.Bytes()) || len(livePayloadsOf(tx, commit.Subject)) > 0 {
		markDirty(tx, commit.Subject)
	}
}

// sourceOf takes the intent that a commit fulfils and its subject's record, either of which may be nil.
func sourceOf(in *intent.Intent, record *tracked, byLoan bool) source {
	switch {
	case byLoan:
		return sourceLoan
	case in == nil:
		return sourceOther
	case in.Kind == KindRelay:
		return sourceRelay
	case in.Kind == KindSet, record != nil && record.Pinned && record.Commit == in.ID:
		return sourceSet
	}
	return sourceEngine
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
