package attest

import (
	"context"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxbook"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/store"
)

// adopt has our own open attestations signed for a new registry. The order of landings stays, so
// that a value which a later one has overtaken does not become the newest there.
func adopt(ctx context.Context, a *flow.Adoption) error {
	registry := ocxcontract.AttestationRegistry
	if !a.Replaces(registry) {
		return nil
	}
	a.Leaves("attestations: they count for no score until they are issued again, so scores may fall")
	return a.Store.Update(ctx, func(tx store.Tx) error {
		for in := range a.Intents(tx, KindIssue, KindRelay, KindRevoke) {
			switch in.Kind {
			case KindIssue:
				a.Move(tx, in)
			case KindRelay:
				a.Close(tx, in, registry, "the signature is for the old one")
			default:
				a.Close(tx, in, registry, "the attestation is on the old one, where it is not revoked")
			}
		}
		store.Clear(tx, store.Bucket(unmatched), store.Bucket(autoRevocations), store.Bucket(bookCoverage))
		ocxbook.Clear(tx)
		resumeBook(tx)
		return nil
	})
}
