package ope_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
)

const traceID = "11111111-1111-1111-1111-111111111111"

var (
	noon     = time.Date(2025, 8, 22, 12, 0, 0, 0, time.UTC)
	retired  = ope.NewSigner(ope.Seed{1})
	gateway  = ope.NewSigner(ope.Seed{2})
	stranger = ope.NewSigner(ope.Seed{3})
	keys     = ope.KeySet{retired.String(): retired.PublicKey(), gateway.String(): gateway.PublicKey()}
)

// newChain returns four receipts, with a change of key after the first.
func newChain(trace, state string) ope.Chain {
	var chain ope.Chain
	var previous ope.Hash
	for hop, signer := range []*ope.Signer{retired, gateway, gateway, gateway} {
		receipt := ope.Receipt{
			TraceID: trace, Hop: uint64(hop), Time: noon, Previous: previous,
			Policy: canon.Object{"state": canon.String(state), "note": canon.String("₹ 😀")},
		}
		signer.Sign(&receipt)
		chain, previous = append(chain, receipt), receipt.Hash
	}
	return chain
}

func newBundle() canon.Object { return gateway.Export(traceID, newChain(traceID, "sent"), noon) }

// sealed returns content with the CID of covered, signed by signer.
func sealed(signer *ope.Signer, content, covered canon.Object) canon.Object {
	exportedAt, _ := covered.Text("exported_at")
	bundle, cid := content.Without(), ope.CIDOf(covered)
	bundle["bundle_cid"] = canon.String(cid.String())
	bundle["bundle_signature"] = canon.String(signer.SignContent(cid, traceID, exportedAt))
	return bundle
}

func TestVariants(t *testing.T) {
	content := newBundle().Without("bundle_cid", "bundle_signature")
	anonymous, pending := content.Without("gateway_kid"), content.Without()
	pending["bundle_cid"] = canon.String("PENDING")
	for _, c := range []struct {
		want   ope.Variant
		bundle canon.Object
	}{
		{ope.Flat, newBundle()},
		{ope.Flat, sealed(gateway, anonymous, anonymous)},
		{ope.Pending, sealed(gateway, content, pending)},
		{ope.Wrapped, sealed(gateway, canon.Object{"bundle": content}, content)},
	} {
		report, err := ope.VerifyBundle(canon.UTF8.Encode(c.bundle), keys)
		want := ope.Report{
			TraceID: traceID, ExportedAt: "2025-08-22T12:00:00.000000+00:00", Receipts: 4,
			CID: report.CID, KID: gateway.String(), Variant: c.want,
		}
		if err != nil || report != want || c.bundle["bundle_cid"] != canon.String(report.CID.String()) {
			t.Errorf("got %+v, %v; want %+v", report, err, want)
		}
	}
}

func TestFirstFaultIsNamed(t *testing.T) {
	type edit func(bundle canon.Object, receipts canon.Array)
	set := func(i int, name string, value canon.Value) edit {
		return func(_ canon.Object, receipts canon.Array) { receipts[i].(canon.Object)[name] = value }
	}
	drop := func(from, to int) edit {
		return func(b canon.Object, receipts canon.Array) { b["receipts"] = slices.Delete(receipts, from, to) }
	}
	replace := func(i int, receipt ope.Receipt) edit {
		return func(_ canon.Object, receipts canon.Array) { receipts[i] = receipt.Value() }
	}
	resign := func(signer *ope.Signer, without ...string) edit {
		return func(b canon.Object, _ canon.Array) {
			content := b.Without(append(without, "bundle_cid", "bundle_signature")...)
			clear(b)
			maps.Copy(b, sealed(signer, content, content))
		}
	}
	rekeyed, rehashed := newChain(traceID, "sent")[2], newChain(traceID, "sent")[2]
	stranger.Sign(&rekeyed)
	rehashed.Policy = canon.Object{}
	gateway.Sign(&rehashed)
	rehashed.Signature = rekeyed.Signature

	for name, c := range map[string]struct {
		edit    edit
		receipt int
		check   ope.Check
	}{
		"changed":              {set(1, "policy", canon.Object{}), 1, ope.CheckHash},
		"member added":         {set(3, "extra", canon.Null{}), 3, ope.CheckHash},
		"changed and rehashed": {replace(2, rehashed), 2, ope.CheckSignature},
		"first dropped":        {drop(0, 1), 0, ope.CheckHop},
		"middle dropped":       {drop(1, 2), 1, ope.CheckHop},
		"last dropped":         {drop(3, 4), ope.WholeBundle, ope.CheckCID},
		"all dropped":          {drop(0, 4), ope.WholeBundle, ope.CheckShape},
		"reordered":            {func(_ canon.Object, r canon.Array) { r[2], r[3] = r[3], r[2] }, 2, ope.CheckHop},
		"re-keyed":             {replace(2, rekeyed), 2, ope.CheckKey},
		"kid swapped":          {set(2, "gateway_kid", canon.String(retired.String())), 2, ope.CheckHash},
		"unsigned":             {set(0, "receipt_signature", canon.Null{}), 0, ope.CheckShape},
		"not an object":        {func(_ canon.Object, r canon.Array) { r[1] = canon.Array{} }, 1, ope.CheckShape},
		"from another trace":   {replace(1, newChain("other", "sent")[1]), 1, ope.CheckTrace},
		"from another history": {replace(1, newChain(traceID, "held")[1]), 1, ope.CheckLink},
		"export time changed":  {func(b canon.Object, _ canon.Array) { b["exported_at"] = canon.String("now") }, ope.WholeBundle, ope.CheckCID},
		"bundle re-keyed":      {resign(stranger), ope.WholeBundle, ope.CheckSignature},
		"anonymous, re-keyed":  {resign(stranger, "gateway_kid"), ope.WholeBundle, ope.CheckSignature},
		"unsigned receipts beside a true wrapper": {func(b canon.Object, _ canon.Array) {
			b["bundle"] = newBundle().Without("bundle_cid", "bundle_signature")
			b["receipts"] = newChain(traceID, "held").Value()
		}, ope.WholeBundle, ope.CheckCID},
	} {
		bundle := newBundle()
		c.edit(bundle, bundle["receipts"].(canon.Array))
		_, err := ope.VerifyBundle(canon.UTF8.Encode(bundle), keys)
		if fault, ok := errors.AsType[*ope.Fault](err); !ok || fault.Receipt != c.receipt || fault.Check != c.check {
			t.Errorf("%s: got %#v, want check %q of receipt %d", name, err, c.check, c.receipt)
		}
	}
}

// asSaved returns the ways in which editors and shells save a JSON document.
func asSaved(t *testing.T, document canon.Object) map[string][]byte {
	t.Helper()
	var indented bytes.Buffer
	if err := json.Indent(&indented, canon.UTF8.Encode(document), "", "\t"); err != nil {
		t.Fatal(err)
	}
	windows := strings.ReplaceAll(indented.String()+"\n", "\n", "\r\n")
	wide := func(order binary.AppendByteOrder, text string) (file []byte) {
		for _, unit := range utf16.Encode([]rune(text)) {
			file = order.AppendUint16(file, unit)
		}
		return file
	}
	return map[string][]byte{
		"indented": indented.Bytes(), "escaped": canon.ASCII.Encode(document),
		"CRLF": []byte(windows), "BOM": []byte("\ufeff" + windows),
		"UTF-16LE": wide(binary.LittleEndian, "\ufeff"+windows), "UTF-16BE": wide(binary.BigEndian, "\ufeff"+windows),
		"UTF-16 without BOM": wide(binary.LittleEndian, windows),
	}
}

func TestFilesReadTheSameHoweverSaved(t *testing.T) {
	want, err := ope.VerifyBundle(canon.UTF8.Encode(newBundle()), keys)
	if err != nil {
		t.Fatal(err)
	}
	keyFiles := asSaved(t, keys.Value())
	for name, file := range asSaved(t, newBundle()) {
		read, err := ope.ParseJWKS(keyFiles[name])
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if got, err := ope.VerifyBundle(file, read); err != nil || got != want {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

// No change to a bundle's content verifies.
func FuzzVerifyBundle(f *testing.F) {
	file := canon.UTF8.Encode(newBundle())
	want, _ := ope.VerifyBundle(file, keys)
	f.Add(file)
	f.Add([]byte(`{"bundle":{"receipts":[{"hop":0}]},"bundle_cid":"","bundle_signature":""}`))
	f.Fuzz(func(t *testing.T, file []byte) {
		got, err := ope.VerifyBundle(file, keys)
		got.Variant = want.Variant
		if _, named := errors.AsType[*ope.Fault](err); !named && got != want {
			t.Fatalf("got %+v, %v", got, err)
		}
	})
}
