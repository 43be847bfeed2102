package credit

import (
	"context"
	"encoding/binary"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

// byRating holds the tracked subjects that have a stored profile, by tier, score and subject.
const byRating = store.Set("credit.by-rating")

func scoreKey(score uint16) []byte { return binary.BigEndian.AppendUint16(nil, score) }

// setStored keeps the index in step. The caller saves the record.
func (t *tracked) setStored(tx store.Tx, stored *standing) {
	key := func(s *standing) []byte { return store.Key([]byte{s.Tier}, scoreKey(s.Score), t.Subject.Bytes()) }
	if t.Stored != nil {
		byRating.Delete(tx, key(t.Stored))
	}
	if t.Stored = stored; stored != nil {
		byRating.Add(tx, key(stored))
	}
}

// noteRead learns from what the chain said at a block: the engine's reasons, and a profile whose commit was never seen.
func (t *tracked) noteRead(tx store.Tx, s subjectState, block uint64) {
	if s.evaluated.ReasonsHash != (ocx.Profile{}).ReasonsHash {
		learnReasons(tx, s.evaluated.ReasonsHash, s.evaluated.reasons)
	}
	if s.stored.updatedAt == 0 || t.CommittedAt > block {
		return
	}
	if read := standingOf(s.stored.Profile, sourceUnknown, block, t.Stored); t.Stored == nil || !t.Stored.sameValues(read) {
		t.setStored(tx, &read)
		t.save(tx)
	}
}

// listQuery asks for a page of tracked subjects. With tiers it goes by rating, and its cursor is "SCORE-SUBJECT".
type listQuery struct {
	minScore, maxScore uint16
	tiers              []uint8
	after              []byte
}

func readListQuery(query *field.Object) (q listQuery) {
	number := func(name string, fallback, limit uint64) uint64 {
		if query.Has(name) {
			return query.Uint(name, limit)
		}
		return fallback
	}
	q.minScore, q.maxScore = uint16(number("minScore", 0, ocx.MaxScore)), uint16(number("maxScore", ocx.MaxScore, ocx.MaxScore))
	if q.minScore > q.maxScore {
		query.Fail("minScore", "is above the highest score asked for")
	}
	switch highest := ocx.V1.MaxTier(); {
	case query.Has("riskTier"):
		q.tiers = []uint8{uint8(query.Uint("riskTier", uint64(highest)))}
	case query.Has("minScore") || query.Has("maxScore"):
		for tier := range highest + 1 {
			q.tiers = append(q.tiers, tier)
		}
	}
	q.after = field.Optional(query, "after", q.parseCursor)
	return q
}

func (q listQuery) parseCursor(text string) ([]byte, error) {
	if q.tiers == nil {
		subject, err := ocx.ParseSubject(text)
		return subject.Bytes(), err
	}
	digits, rest, _ := strings.Cut(text, "-")
	score, err := strconv.ParseUint(digits, 10, 16)
	subject, badSubject := ocx.ParseSubject(rest)
	if err != nil || badSubject != nil {
		return nil, field.Refuse(text, "is not the `next` of a page with this filter")
	}
	return store.Key(scoreKey(uint16(score)), subject.Bytes()), nil
}

// scan yields each subject's key, and its cursor.
func (q listQuery) scan(tx store.Tx) iter.Seq2[[]byte, string] {
	return func(yield func([]byte, string) bool) {
		names, term, skip := store.Range{}, store.Set(subjects).Under(nil), 0
		if q.tiers != nil {
			names, term, skip = store.Range{From: scoreKey(q.minScore), To: scoreKey(q.maxScore + 1)}, store.Term{Index: byRating}, len(scoreKey(0))
			term.Prefixes = slices.Collect(slices.Chunk(q.tiers, 1))
		}
		if q.after != nil && string(q.after) >= string(names.From) {
			names = names.Past(q.after)
		}
		for name := range store.Join(tx, names, term) {
			cursor := ocx.SubjectFromBytes(name[skip:]).String()
			if skip > 0 {
				cursor = strconv.Itoa(int(binary.BigEndian.Uint16(name))) + "-" + cursor
			}
			if !yield(name[skip:], cursor) {
				return
			}
		}
	}
}

// excludes goes by what the registry holds now, which a block may have changed since the index was written.
func (q listQuery) excludes(row client.ProfileSummary) bool {
	return q.tiers != nil && (row.LastUpdated == 0 || row.Score < int(q.minScore) || row.Score > int(q.maxScore) || !slices.Contains(q.tiers, uint8(row.RiskTier)))
}

func (f *Flow) listRoute(ctx context.Context, r flow.Request) (client.ProfilePage, error) {
	q, limit := readListQuery(r.Query), flow.ReadLimit(r.Query)
	if err := r.Query.Err(); err != nil {
		return client.ProfilePage{}, err
	}
	page := client.ProfilePage{Profiles: []client.ProfileSummary{}}
	reads := f.Chain.Reads(chain.Block{})
	var stored []*chain.Result[committed]
	err := f.Store.View(ctx, func(tx store.Tx) error {
		var last string
		for key, cursor := range q.scan(tx) {
			if len(page.Profiles) == limit {
				page.Next = last
				break
			}
			record := recordOrNew(tx, ocx.SubjectFromBytes(key))
			last, stored = cursor, append(stored, f.readCommitted(reads, record.Subject))
			page.Profiles = append(page.Profiles, client.ProfileSummary{
				Subject: record.Subject.String(), Pinned: record.Pinned, Borrower: borrowers.Has(tx, key), Unstable: record.Feedback.Oscillates,
			})
		}
		return nil
	})
	if err == nil {
		err = reads.All(ctx)
	}
	if err != nil {
		return client.ProfilePage{}, err
	}
	for i, result := range stored {
		row := &page.Profiles[i]
		row.Score, row.RiskTier, row.LastUpdated = int(result.Value.Score), int(result.Value.RiskTier), result.Value.updatedAt
	}
	page.Profiles = slices.DeleteFunc(page.Profiles, q.excludes)
	return page, nil
}
