package credit

import (
	"context"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Page is some of the tracked subjects. Next is empty on the last page.
type Page struct {
	Profiles []Summary `json:"profiles"`
	Next     string    `json:"next"`
}

// Summary is a tracked subject and what the registry holds for it. LastUpdated is 0 if that is nothing.
type Summary struct {
	Subject     ocx.Subject `json:"subject"`
	Score       uint16      `json:"score"`
	RiskTier    uint8       `json:"riskTier"`
	LastUpdated uint64      `json:"lastUpdated"`
	Pinned      bool        `json:"pinned"`
	Borrower    bool        `json:"borrower"`
	Unstable    bool        `json:"unstable"`
}

// List returns up to limit tracked subjects that sort after one, which may be zero.
func (f *Flow) List(ctx context.Context, after ocx.Subject, limit int) (Page, error) {
	page, keys := Page{Profiles: []Summary{}}, store.Range{}
	if !after.IsZero() {
		keys.From = append(after.Bytes(), 0)
	}
	err := f.Store.View(ctx, func(tx store.Tx) error {
		for key, record := range subjects.Scan(tx, keys) {
			if len(page.Profiles) == limit {
				page.Next = page.Profiles[limit-1].Subject.String()
				break
			}
			page.Profiles = append(page.Profiles, Summary{
				Subject: record.Subject, Pinned: record.Pinned, Borrower: borrowers.Has(tx, key), Unstable: record.Feedback.Oscillates,
			})
		}
		return nil
	})
	if err != nil {
		return Page{}, err
	}
	reads, stored := f.Chain.Reads(chain.Block{}), make([]*chain.Result[committed], len(page.Profiles))
	for i, row := range page.Profiles {
		stored[i] = f.readCommitted(reads, row.Subject)
	}
	if err := reads.All(ctx); err != nil {
		return Page{}, err
	}
	for i, result := range stored {
		row := &page.Profiles[i]
		row.Score, row.RiskTier, row.LastUpdated = result.Value.Score, result.Value.RiskTier, result.Value.updatedAt
	}
	return page, nil
}
