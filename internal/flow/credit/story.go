package credit

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxbook"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

func (f *Flow) historyRoute(ctx context.Context, r flow.Request) (client.HistoryPage, error) {
	subject, err := flow.PathValue(r, "subject", ocx.ParseSubject)
	if err != nil {
		return client.HistoryPage{}, err
	}
	end, limit := endOfChain, flow.ReadLimit(r.Query)
	if r.Query.Has("after") {
		end = ocxbook.Position(field.Read(r.Query, "after", func(text string) (uint64, error) { return field.ParseUint(text, math.MaxUint64) }))
	}
	if err := r.Query.Err(); err != nil {
		return client.HistoryPage{}, err
	}
	return store.Read(ctx, f.Store, func(tx store.Tx) client.HistoryPage {
		page := client.HistoryPage{History: []client.Commit{}}
		for c := range commitsOf(tx, subject, end) {
			if len(page.History) == limit {
				page.Next = strconv.FormatUint(uint64(end), 10)
				break
			}
			page.History, end = append(page.History, c.story(tx)), c.position
		}
		return page
	})
}

// lastChangeDepth bounds the search for the commit that last changed a score.
const lastChangeDepth = 1000

func lastChange(tx store.Tx, subject ocx.Subject) *client.Commit {
	var passed int
	for c := range commitsOf(tx, subject, endOfChain) {
		if c.Before == nil || c.Before.Score != c.After.Score {
			return new(c.story(tx))
		}
		if passed++; passed == lastChangeDepth {
			break
		}
	}
	return nil
}

// story explains a commit. It is worked out when it is asked for, so that it gains from a book that was filled in later.
func (c commitRecord) story(tx store.Tx) client.Commit {
	view := client.Commit{
		Score: int(c.After.Score), RiskTier: int(c.After.Tier), TxHash: wire.Hash(c.TxHash), Block: c.position.Block(), Time: c.Time,
	}
	before := standing{Source: sourceEngine}
	if c.Before != nil {
		before, view.PreviousScore = *c.Before, new(int(c.Before.Score))
	}
	var gained, lost []common.Hash
	had, knewBefore := reasonsWith(tx, before.Reasons)
	if has, known := reasonsWith(tx, c.After.Reasons); known && (knewBefore || before.Reasons == 0) {
		gained, lost = without(has, had), without(had, has)
		view.Points = map[string]int{}
		c.addPoints(view.Points, before, had, lost)
		c.addPoints(view.Points, c.After, has, gained)
	}
	view.ReasonsGained, view.ReasonsLost = ocxbook.Names(tx, gained), ocxbook.Names(tx, lost)
	if view.Cause = commitsNotOfEngine[c.After.Source]; view.Cause == "" {
		view.Cause, view.Attestations = c.engineCause(tx, before, slices.Concat(gained, lost))
	}
	return view
}

var commitsNotOfEngine = map[source]string{
	sourceSet: "set by hand", sourceRelay: "relayed, as signed elsewhere", sourceLoan: "committed by a loan", sourceOther: "committed by somebody else, or lost from the store by a restore",
}

func (c commitRecord) addPoints(to map[string]int, s standing, all, wanted []common.Hash) {
	if !s.KnownModel {
		return
	}
	points := ocx.Points(c.Subject, s.Score, all)
	for _, reason := range wanted {
		if worth, ok := points[ocx.LabelName(reason)]; ok {
			to[ocx.LabelName(reason)] = worth
		}
	}
}

// engineCause says why the engine's answer differed from the profile before, given the reasons that did.
func (c commitRecord) engineCause(tx store.Tx, before standing, changed []common.Hash) (cause string, named []client.Hash) {
	if before.Source == sourceSet {
		return "returned to the engine's score", nil
	}
	var causes []string
	had, knewBefore := evidenceIn(tx, c.Subject, before)
	if has, known := evidenceIn(tx, c.Subject, c.After); known && (knewBefore || before.Evidence == 0) {
		for _, kind := range ocx.EngineTypes {
			if what, id := c.attestationCause(had[kind], has[kind]); what != "" {
				causes, named = append(causes, ocx.LabelName(kind)+" "+what), append(named, wire.Hash(id))
			}
		}
	}
	if slices.ContainsFunc(changed, ocx.OfLoan) {
		causes = append(causes, "the loan's standing changed")
	}
	switch {
	case len(causes) > 0:
		return strings.Join(causes, ", "), named
	case c.Before == nil:
		return "the first score that the daemon saw", nil
	case before.sameValues(c.After):
		return "renewed, with no change", nil
	case before.Source > sourceSet || before.Bare:
		return "the engine's values, restored after another commit", nil
	}
	return "the engine's answer changed", nil
}

// attestationCause compares the attestations of one type that counted before and after. Either may be zero.
func (c commitRecord) attestationCause(had, has ocxbook.Entry) (string, common.Hash) {
	revoked := had.Revoked != nil && had.Revoked.Block <= c.position.Block()
	switch {
	case had.ID == has.ID:
		return "", common.Hash{}
	case has.ID != common.Hash{}:
		return "attested", has.ID
	case had.ExpiresAt != 0 && had.ExpiresAt <= c.Time && (!revoked || had.ExpiresAt <= had.Revoked.Time):
		return "expired", had.ID
	case revoked:
		return "revoked", had.ID
	}
	return "no longer counts", had.ID
}

// candidatesPerType allows for attestations that landed between the engine's answer and its commit.
const candidatesPerType = 3

// evidenceIn finds, by type, the attestations whose hash a profile holds. The engine lists at most one of each type, in order.
func evidenceIn(tx store.Tx, subject ocx.Subject, s standing) (map[common.Hash]ocxbook.Entry, bool) {
	choices := [][]ocxbook.Entry{nil}
	for _, kind := range ocx.EngineTypes {
		without, tried := choices, 0
		for e := range ocxbook.Before(tx, subject, kind, ocxbook.StartOf(s.Block+1)) {
			for _, choice := range without {
				choices = append(choices, append(slices.Clip(choice), e))
			}
			if tried++; tried == candidatesPerType {
				break
			}
		}
	}
	for _, choice := range choices {
		ids, byType := make([]common.Hash, len(choice)), map[common.Hash]ocxbook.Entry{}
		for i, e := range choice {
			ids[i], byType[e.Type] = e.ID, e
		}
		if shorten(ocx.HashList(ids)) == s.Evidence {
			return byType, true
		}
	}
	return nil, false
}

func without(list, others []common.Hash) []common.Hash {
	return slices.DeleteFunc(slices.Clone(list), func(item common.Hash) bool { return slices.Contains(others, item) })
}

// lapsed returns the latest attestation of each type that the engine scores, if it has ended by a chain time.
func lapsed(tx store.Tx, subject ocx.Subject, now uint64) (list []client.RecordedAttestation) {
	for _, kind := range ocx.EngineTypes {
		for latest := range ocxbook.Before(tx, subject, kind, endOfChain) {
			if latest.Status(now) != client.AttestationValid {
				list = append(list, ocxbook.View(tx, latest, now))
			}
			break
		}
	}
	return list
}
