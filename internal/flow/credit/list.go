package credit

import (
	"context"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

// List returns up to limit tracked subjects that sort after one, which may be zero.
func (f *Flow) List(ctx context.Context, after ocx.Subject, limit int) (client.ProfilePage, error) {
	page, keys := client.ProfilePage{Profiles: []client.ProfileSummary{}}, store.Range{}
	if !after.IsZero() {
		keys.From = append(after.Bytes(), 0)
	}
	var listed []ocx.Subject
	err := f.Store.View(ctx, func(tx store.Tx) error {
		for key, record := range subjects.Scan(tx, keys) {
			if len(page.Profiles) == limit {
				page.Next = page.Profiles[limit-1].Subject
				break
			}
			listed = append(listed, record.Subject)
			page.Profiles = append(page.Profiles, client.ProfileSummary{
				Subject: record.Subject.String(), Pinned: record.Pinned, Borrower: borrowers.Has(tx, key), Unstable: record.Feedback.Oscillates,
			})
		}
		return nil
	})
	if err != nil {
		return client.ProfilePage{}, err
	}
	reads, stored := f.Chain.Reads(chain.Block{}), make([]*chain.Result[committed], len(page.Profiles))
	for i, subject := range listed {
		stored[i] = f.readCommitted(reads, subject)
	}
	if err := reads.All(ctx); err != nil {
		return client.ProfilePage{}, err
	}
	for i, result := range stored {
		row := &page.Profiles[i]
		row.Score, row.RiskTier, row.LastUpdated = int(result.Value.Score), int(result.Value.RiskTier), result.Value.updatedAt
	}
	return page, nil
}
