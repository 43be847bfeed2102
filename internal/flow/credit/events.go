package credit

import (
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	// inputs are the contracts that the engine reads besides the attestations.
	inputs = store.Cell[engineInputs]("credit.inputs")
	// revocations holds ids whose subject is still to be looked up: the event names none.
	revocations = store.Set("credit.revocations")
	// recheckOnReorg holds, for each block that is not final, what to compare again if it is reorged away:
	// a subject, a revoked id, or nothing, which means every subject.
	recheckOnReorg = store.Set("credit.touched")
	// recheckPrunedTo is the newest block that recheckOnReorg no longer covers. A deeper reorg needs a
	// full sweep.
	recheckPrunedTo = store.Cell[uint64]("credit.forgotten")
)

type engineInputs struct {
	LoanEngine     common.Address `json:"loanEngine"`
	IssuerRegistry common.Address `json:"issuerRegistry"`
}

// Addresses implements [watcher.Handler].
func (f *Flow) Addresses(tx store.Tx) []common.Address {
	addresses := []common.Address{f.Contracts.Registry, f.Contracts.Attestations, f.Contracts.Engine}
	known, _ := inputs.Get(tx)
	for _, address := range []common.Address{known.LoanEngine, known.IssuerRegistry} {
		if address != (common.Address{}) {
			addresses = append(addresses, address)
		}
	}
	return addresses
}

// Advance implements [watcher.Handler].
func (f *Flow) Advance(tx store.Tx, step watcher.Step) error {
	if step.Gap != nil {
		f.wantSweep(tx)
	}
	known, _ := inputs.Get(tx)
	loans := f.loansOpened(step.Seen, known)
	for i := range step.Seen {
		c := f.causeOf(&step.Seen[i], known)
		if c.kind == causeCommit {
			f.noteCommit(tx, c.commit, &step.Seen[i], loans[openedLoan{c.subject, step.Seen[i].TxHash}])
		}
		if block := step.Seen[i].BlockNumber; c.kind != causeNone && block > step.Final.Number {
			recheckOnReorg.Add(tx, store.Key(store.Number(block), c.target()))
		}
	}
	for i := range step.ConfirmedLogs {
		f.react(tx, f.causeOf(&step.ConfirmedLogs[i], known), step.Head.Number)
	}
	commitsSeenTo.Put(tx, step.Head.Hash)
	fireExpiries(tx, step.Position)
	fireRechecks(tx, step.Head.Time)
	f.resumeDeferred(tx, step.Head.Time)
	for key := range recheckOnReorg.Scan(tx, store.UpTo(step.Final.Number)) {
		recheckOnReorg.Delete(tx, key)
	}
	if before, _ := recheckPrunedTo.Get(tx); before != step.Final.Number {
		recheckPrunedTo.Put(tx, step.Final.Number)
	}
	return nil
}

type openedLoan struct {
	borrower ocx.Subject
	tx       common.Hash
}

func (f *Flow) loansOpened(logs []types.Log, known engineInputs) map[openedLoan]bool {
	loans := map[openedLoan]bool{}
	for i := range logs {
		if logs[i].Address != known.LoanEngine {
			continue
		}
		if c := f.causeOf(&logs[i], known); c.kind == causeLoanOpened {
			loans[openedLoan{c.subject, logs[i].TxHash}] = true
		}
	}
	return loans
}

// Unwind implements [watcher.Handler].
func (f *Flow) Unwind(tx store.Tx, ancestor uint64) error {
	unwindCommits(tx, ancestor)
	commitsSeenTo.Put(tx, watcher.PositionIn(tx).Head.Hash)
	for key := range recheckOnReorg.Scan(tx, store.Above(ancestor)) {
		switch target := key[8:]; len(target) {
		case 0:
			f.wantSweep(tx)
		case common.HashLength:
			revocations.Add(tx, store.Key(target))
		default:
			markDirty(tx, ocx.SubjectFromBytes(target))
		}
		recheckOnReorg.Delete(tx, key)
	}
	if upTo, _ := recheckPrunedTo.Get(tx); ancestor < upTo {
		f.wantSweep(tx)
	}
	rewindExpiries(tx, watcher.PositionIn(tx))
	return nil
}

// cause is what a log means for scores.
type cause struct {
	kind     causeKind
	subject  ocx.Subject
	attested ocx.Attested
	revoked  common.Hash
	commit   ocx.Commit
}

type causeKind int

const (
	causeNone causeKind = iota
	causeAttested
	causeRevoked
	causeCommit
	causeLoan
	causeLoanOpened
	causeRules // may change anybody's score
)

func (c cause) target() []byte {
	switch c.kind {
	case causeRevoked:
		return c.revoked[:]
	case causeRules:
		return nil
	}
	return c.subject.Bytes()
}

func (f *Flow) causeOf(log *types.Log, known engineInputs) cause {
	switch log.Address {
	case f.Contracts.Attestations:
		if attested, ok := ocx.AttestedFromLog(log); ok {
			return cause{kind: causeAttested, subject: attested.Subject, attested: attested}
		}
		if id, ok := ocx.RevokedFromLog(log); ok {
			return cause{kind: causeRevoked, revoked: id}
		}
		return cause{kind: causeRules}
	case f.Contracts.Registry:
		if commit, ok := ocx.CommitFromLog(log); ok {
			return cause{kind: causeCommit, subject: commit.Subject, commit: commit}
		}
	case f.Contracts.Engine, known.IssuerRegistry:
		return cause{kind: causeRules}
	case known.LoanEngine:
		if len(log.Topics) > 1 {
			c := cause{kind: causeLoan, subject: ocx.Wallet(common.BytesToAddress(log.Topics[1][:]))}
			if log.Topics[0] == loanOpened {
				c.kind = causeLoanOpened
			}
			return c
		}
	}
	return cause{}
}

// react acts on a confirmed cause, noticed when the cursor reached head.
func (f *Flow) react(tx store.Tx, c cause, head uint64) {
	switch c.kind {
	case causeAttested:
		record := recordOrNew(tx, c.subject)
		record.ChangedAt = head
		if record.Pinned || f.Key == nil {
			record.save(tx)
		} else {
			f.wantCommit(tx, record, intent.Origin{})
		}
		scheduleExpiry(tx, c.attested.ID, c.subject, c.attested.ExpiresAt)
	case causeRevoked:
		revocations.Add(tx, c.revoked[:])
	case causeCommit:
		if record := trackedIn(tx, c.subject); record != nil && !record.Pinned && record.Expected != fingerprint(c.subject, c.commit.Profile) {
			markDirty(tx, c.subject)
		}
	case causeLoanOpened:
		if f.TrackBorrowers || trackedIn(tx, c.subject) != nil {
			record := recordOrNew(tx, c.subject)
			record.Feedback = feedback{} // a new loan may have a stable score where the old one had none
			record.save(tx)
		}
		markDirty(tx, c.subject)
	case causeLoan:
		markDirty(tx, c.subject)
	case causeRules:
		f.wantSweep(tx)
	}
}

// wantSweep need not be stored, because every start begins with a sweep.
func (f *Flow) wantSweep(tx store.Tx) { tx.OnCommit(func() { f.sweepWanted.Store(true) }) }
