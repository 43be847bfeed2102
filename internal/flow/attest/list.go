package attest

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxbook"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// listRoute answers from the book. Without the node it still lists, and says what it lacks.
func (f *Flow) listRoute(ctx context.Context, r flow.Request) (page client.AttestationPage, _ error) {
	filter, limit := readFilter(r.Query), flow.ReadLimit(r.Query)
	if err := r.Query.Err(); err != nil {
		return page, err
	}
	syncing, cancel := context.WithTimeout(ctx, flow.PrecheckTimeout)
	defer cancel()
	_, behind := f.Watcher.Sync(syncing)

	var (
		listed []ocxbook.Entry
		head   chain.Block
	)
	page.Attestations = []client.RecordedAttestation{}
	err := f.Store.View(ctx, func(tx store.Tx) error {
		head = watcher.PositionIn(tx).Head
		c, _ := bookCoverage.Get(tx)
		page.Incomplete, page.Reading, filter.Now = c.lack(), len(c.Unread) > 0 && c.Refusal == "", head.Time
		for e := range ocxbook.Matching(tx, filter) {
			if len(listed) == limit {
				page.Next = listed[limit-1].Cursor().String()
				break
			}
			listed, page.Attestations = append(listed, e), append(page.Attestations, ocxbook.View(tx, e, head.Time))
		}
		return nil
	})
	if err == nil && behind == nil {
		behind = f.addContents(ctx, head, listed, &page)
	}
	if behind != nil {
		page.Incomplete, page.Reading = "the list may be out of date, and has no contents: "+behind.Error(), true
	}
	return page, err
}

func (f *Flow) addContents(ctx context.Context, head chain.Block, listed []ocxbook.Entry, page *client.AttestationPage) error {
	reads, stored := f.Chain.Reads(head), make([]*chain.Result[ocxcontract.Attestation], len(listed))
	for i, e := range listed {
		stored[i] = ocxcontract.ReadAttestation(reads, f.Registry, e.ID, e.Subject.IsWallet())
	}
	if err := reads.All(ctx); err != nil {
		return err
	}
	for i, result := range stored {
		a, view := result.Value, &page.Attestations[i]
		if e := listed[i]; a.Issuer != e.Issuer && page.Incomplete == "" {
			page.Incomplete = fmt.Sprintf("the node gave a false log of %s: with a sound node, run `sigrelay rewind --to %d`", e.ID, e.Position.Block())
		}
		view.Data, view.Amount, view.DataHash, view.URI = a.DataText(), a.Amount(), wire.Optional(a.DataHash, wire.Hash), a.URI
		if a.Revoked { // A node may have left the event out.
			view.Status = client.AttestationRevoked
		}
	}
	return nil
}

func readFilter(query *field.Object) ocxbook.Filter {
	filter := ocxbook.Filter{
		Subject:       field.Optional(query, "subject", ocx.ParseSubject),
		Issuer:        field.Optional(query, "issuer", parseIssuer),
		Status:        field.Optional(query, "status", parseStatus),
		ExpiresBefore: field.Optional(query, "expiresBefore", field.ParseTime),
		FromBlock:     field.Optional(query, "fromBlock", func(text string) (uint64, error) { return field.ParseUint(text, math.MaxUint64) }),
		After:         field.Optional(query, "after", ocxbook.ParseCursor),
	}
	if query.Has("type") {
		filter.Type = new(field.Read(query, "type", ocx.ParseLabel))
	}
	if query.Has("expiresBefore") { // Nothing expires before 0, which must not pass for no filter.
		filter.ExpiresBefore = cmp.Or(filter.ExpiresBefore, 1)
	}
	return filter
}

func parseIssuer(text string) (common.Address, error) {
	address, err := field.ParseAddress(text)
	if err == nil && address == (common.Address{}) {
		err = field.Refuse(text, "is the zero address, which issues nothing")
	}
	return address, err
}

func parseStatus(text string) (client.AttestationStatus, error) {
	status := client.AttestationStatus(strings.ToLower(text))
	if !slices.Contains([]client.AttestationStatus{client.AttestationValid, client.AttestationExpired, client.AttestationRevoked}, status) {
		return "", field.Refuse(text, "is not a status: use valid, expired or revoked")
	}
	return status, nil
}

const maxLabels = 1000

// labelsRoute learns the names of hashes.
func (f *Flow) labelsRoute(ctx context.Context, r flow.Request) (client.Labels, error) {
	body := field.From(r.Body)
	given := body.Strings("labels")
	if len(given) > maxLabels {
		body.Fail("labels", "has %d items: the most is %d", len(given), maxLabels)
	}
	hashes := field.List(body, "labels", ocx.ParseLabel)
	if err := body.Err(); err != nil {
		return client.Labels{}, err
	}
	return store.Write(ctx, f.Store, func(tx store.Tx) (client.Labels, error) {
		for _, label := range given {
			ocxbook.Learn(tx, label)
		}
		return client.Labels{Labels: ocxbook.Names(tx, hashes)}, nil
	})
}
