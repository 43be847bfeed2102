package credit

import (
	"iter"
	"math"
	"strconv"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/flow/ocxbook"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	commits          = store.CompactTable[commitRecord]("credit.commits") // by position
	commitsBySubject = store.Set("credit.commits-by-subject")             // short subject, position
	// commitsPrunedTo is the position of the newest commit that retention has dealt with.
	commitsPrunedTo = store.Cell[ocxbook.Position]("credit.commits-pruned")
	// commitsSeenTo is the watcher's head at the flow's last step.
	commitsSeenTo = store.Cell[common.Hash]("credit.commits-seen")
	// reasonLists holds the lists of reasons that the engine or a caller has given, by their hash. A commit has only that.
	reasonLists = store.CompactTable[[]common.Hash]("credit.reason-lists")
)

// commitRecord is one event of CreditRegistry.
type commitRecord struct {
	Subject ocx.Subject
	TxHash  common.Hash
	// Time is the block's, and SeenAt is ours, from which retention counts.
	Time, SeenAt uint64
	After        standing
	// Before is nil for the first commit, or if it was never known.
	Before *standing `rlp:"optional"`

	position ocxbook.Position
}

// standing is a stored profile, in brief.
type standing struct {
	Score  uint16 `json:"score"`
	Tier   uint8  `json:"tier,omitempty"`
	Source source `json:"source,omitempty"`
	// Bare is set for version 1, which has no grounds. Those of the profile before it are then carried on.
	Bare bool `json:"bare,omitempty"`
	// KnownModel is set if the points of [ocx.KnownModel] may explain it.
	KnownModel bool      `json:"known,omitempty"`
	Reasons    shortHash `json:"reasons,omitempty"`
	Evidence   shortHash `json:"evidence,omitempty"`
	// Block is when the grounds were seen in the registry.
	Block uint64 `json:"block,omitempty"`
}

// shortHash is enough of a list's hash to tell it among those that it could be.
type shortHash uint64

func shorten(hash common.Hash) shortHash { return shortHash(store.FirstNumber(hash[:])) }

// source says who made a commit. The numbers are stored.
type source uint8

const (
	sourceUnknown source = iota // it was read from the registry
	sourceEngine
	sourceSet
	sourceRelay
	sourceLoan
	sourceOther
)

func standingOf(profile ocx.Profile, by source, block uint64, before *standing) standing {
	s := standing{KnownModel: profile.ModelID == ocx.KnownModel, Reasons: shorten(profile.ReasonsHash), Evidence: shorten(profile.EvidenceHash), Block: block}
	bare := profile.ReasonsHash == common.Hash{}
	if bare && before != nil {
		s = *before
	}
	s.Score, s.Tier, s.Source, s.Bare = profile.Score, profile.RiskTier, by, bare
	return s
}

// sameValues compares what the registry holds, and not how it came there.
func (s standing) sameValues(other standing) bool {
	s.Source, s.Block = other.Source, other.Block
	return s == other
}

func learnReasons(tx store.Tx, hash common.Hash, reasons []common.Hash) {
	if key := store.Number(uint64(shorten(hash))); !store.Set(reasonLists).Has(tx, key) {
		reasonLists.Put(tx, key, reasons)
	}
}

func reasonsWith(tx store.Tx, hash shortHash) (_ []common.Hash, known bool) {
	return reasonLists.Get(tx, store.Number(uint64(hash)))
}

// recordCommit adds a commit to the history. record is nil unless the subject is tracked; the caller stores it.
func (f *Flow) recordCommit(tx store.Tx, record *tracked, commit ocx.Commit, by source, log *types.Log) commitRecord {
	c := commitRecord{
		Subject: commit.Subject, TxHash: log.TxHash, Time: log.BlockTimestamp, SeenAt: uint64(f.Ledger.Now().Unix()), position: ocxbook.PositionOf(log),
	}
	if record != nil {
		c.Before = record.Stored
	}
	// A node may answer from a newer block than was asked for, and so with this very commit.
	// What was read therefore counts only if a skipped nonce shows that the history lacks something.
	if commit.Nonce > 0 && (c.Before == nil || c.Before.Source == sourceUnknown && commit.Nonce <= record.NextNonce) {
		for last := range commitsOf(tx, c.Subject, c.position) {
			c.Before = &last.After
			break
		}
	}
	c.After = standingOf(commit.Profile, by, log.BlockNumber, c.Before)
	commits.Put(tx, c.position.Key(), c)
	commitsBySubject.Add(tx, c.subjectKey())
	if record != nil {
		record.setStored(tx, &c.After)
	}
	return c
}

func (c commitRecord) subjectKey() []byte {
	return store.Key(ocxbook.Short(c.Subject.Bytes()), c.position.Key())
}

func (c commitRecord) delete(tx store.Tx) {
	commitsBySubject.Delete(tx, c.subjectKey())
	commits.Delete(tx, c.position.Key())
}

// result is what the intent behind a commit shows.
func (c commitRecord) result() intent.Result {
	result := intent.Result{"score": strconv.Itoa(int(c.After.Score)), "riskTier": strconv.Itoa(int(c.After.Tier))}
	if c.Before != nil {
		result["previousScore"] = strconv.Itoa(int(c.Before.Score))
	}
	return result
}

const endOfChain ocxbook.Position = math.MaxUint64

// commitsOf yields a subject's commits before a position, the newest first.
func commitsOf(tx store.Tx, subject ocx.Subject, end ocxbook.Position) iter.Seq[commitRecord] {
	return func(yield func(commitRecord) bool) {
		prefix := ocxbook.Short(subject.Bytes())
		for key := range commitsBySubject.Scan(tx, store.Range{From: prefix, To: store.Key(prefix, end.Key()), Reverse: true}) {
			c, _ := commits.Get(tx, key[len(prefix):])
			if c.position = ocxbook.PositionIn(key); c.Subject == subject && !yield(c) {
				return
			}
		}
	}
}

// resumeCommits forgets the commits that were not final when the flow was switched off. It saw no reorg since.
func resumeCommits(tx store.Tx) {
	at := watcher.PositionIn(tx)
	if head, begun := commitsSeenTo.Get(tx); begun && head != at.Head.Hash {
		final, _ := recheckPrunedTo.Get(tx)
		unwindCommits(tx, min(final, at.Final.Number))
	}
}

func unwindCommits(tx store.Tx, ancestor uint64) {
	first := ocxbook.StartOf(ancestor + 1)
	for key, c := range commits.Scan(tx, store.Range{From: first.Key(), Reverse: true}) {
		c.position = ocxbook.PositionIn(key)
		c.delete(tx)
		if record := trackedIn(tx, c.Subject); record != nil {
			record.setStored(tx, c.Before)
			record.save(tx)
		}
	}
	if done, _ := commitsPrunedTo.Get(tx); done >= first {
		commitsPrunedTo.Put(tx, first-1)
	}
}

// pruneCommits deals with up to limit final commits that were seen before cutoff. A subject's newest
// stays, since it explains the present score, until a later one is that old too.
func pruneCommits(tx store.Tx, cutoff time.Time, limit int) (seen int) {
	done, _ := commitsPrunedTo.Get(tx)
	final := ocxbook.StartOf(watcher.PositionIn(tx).Final.Number + 1)
	for key, c := range commits.Scan(tx, store.Range{From: (done + 1).Key(), To: final.Key()}) {
		if c.position = ocxbook.PositionIn(key); seen == limit || int64(c.SeenAt) >= cutoff.Unix() {
			break
		}
		for older := range commitsOf(tx, c.Subject, c.position) {
			older.delete(tx)
		}
		for newest := range commitsOf(tx, c.Subject, final) {
			if newest.position > c.position {
				c.delete(tx)
			}
			break
		}
		commitsPrunedTo.Put(tx, c.position)
		seen++
	}
	return seen
}
