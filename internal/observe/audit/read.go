package audit

import (
	"context"
	"errors"
	"slices"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/store"
)

// ErrUnknownTrace means that a trace never existed, or has been forgotten.
var ErrUnknownTrace = errors.New("no receipts have this trace id")

// ChainIn returns a trace's receipts from hop 0; none if it is unknown.
func ChainIn(tx store.Tx, traceID string) ope.Chain {
	chain, err := readChain(tx, traceID)
	if err != nil {
		tx.Fail(err)
	}
	return chain
}

func readChain(tx store.Tx, traceID string) (ope.Chain, error) {
	if !ope.ValidTraceID(traceID) {
		return nil, nil
	}
	return readReceipts(tx, traceID, traceRange(traceID))
}

// readNewest returns a trace's last receipt, or the zero one. Its link may be missing.
func readNewest(tx store.Tx, traceID string) (ope.Receipt, error) {
	keys := traceRange(traceID)
	for key, raw := range tx.Scan(receipts, keys) {
		if !isDelta(raw) {
			keys.To = store.Key(key, []byte{0})
			break
		}
	}
	run, err := readReceipts(tx, traceID, keys)
	if len(run) == 0 {
		return ope.Receipt{}, err
	}
	return run[len(run)-1], nil
}

// readReceipts decodes some of a trace, oldest first.
func readReceipts(tx store.Tx, traceID string, keys store.Range) (chain ope.Chain, err error) {
	keys.Reverse = true
	var receipt ope.Receipt
	for key, raw := range tx.Scan(receipts, keys) {
		if receipt, err = decodeRecord(key, raw, &receipt); err != nil {
			return nil, err
		}
		receipt.TraceID = traceID
		chain = append(chain, receipt)
	}
	return chain, nil
}

// DisclosuresIn returns the reviews in a trace, oldest first. Unlike the
// receipts, they are not public.
func DisclosuresIn(tx store.Tx, traceID string) []Disclosure {
	var found []Disclosure
	for _, disclosure := range disclosures.Scan(tx, traceRange(traceID)) {
		found = append(found, disclosure)
	}
	slices.Reverse(found)
	return found
}

// Chain is ChainIn on a snapshot of its own.
func (t *Trail) Chain(ctx context.Context, traceID string) (ope.Chain, error) {
	return store.Read(ctx, t.store, func(tx store.Tx) ope.Chain { return ChainIn(tx, traceID) })
}

// Keys is KeysIn on a snapshot of its own.
func (t *Trail) Keys(ctx context.Context) (ope.KeySet, error) {
	return store.Read(ctx, t.store, KeysIn)
}

// Export returns a trace's bundle, signed with the key in use.
func (t *Trail) Export(ctx context.Context, traceID string) (canon.Object, error) {
	chain, err := t.knownChain(ctx, traceID)
	if err != nil {
		return nil, err
	}
	return t.Signer().Export(traceID, chain, t.now()), nil
}

// ExportWrapped is Export in the reference gateway's form.
func (t *Trail) ExportWrapped(ctx context.Context, traceID string) (canon.Object, error) {
	chain, err := t.knownChain(ctx, traceID)
	if err != nil {
		return nil, err
	}
	keys, err := t.Keys(ctx)
	if err != nil {
		return nil, err
	}
	return t.Signer().ExportWrapped(traceID, chain, keys, t.now()), nil
}

func (t *Trail) knownChain(ctx context.Context, traceID string) (ope.Chain, error) {
	chain, err := t.Chain(ctx, traceID)
	if err == nil && len(chain) == 0 {
		err = ErrUnknownTrace
	}
	return chain, err
}
