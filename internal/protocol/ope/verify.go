package ope

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"strconv"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
)

// Variant says what a bundle's CID covers.
type Variant string

// The variants that verify. We export the first and the last.
const (
	// Flat covers the bundle without bundle_cid and bundle_signature.
	Flat Variant = "flat"
	// Pending covers the same with "bundle_cid": "PENDING", as in section 7.3.
	Pending Variant = "pending"
	// Wrapped covers the member "bundle", as the reference gateway's does.
	Wrapped Variant = "wrapped"
)

// Report describes a bundle that verified.
type Report struct {
	TraceID    string  `json:"traceId"`
	ExportedAt string  `json:"exportedAt"`
	Receipts   int     `json:"receipts"`
	CID        CID     `json:"bundleCid"`
	KID        string  `json:"kid"` // Of the key that signed the bundle.
	Variant    Variant `json:"variant"`
}

// Check names one of the things that verification checks.
type Check string

// The checks, in the order in which they are made.
const (
	CheckShape     Check = "shape"
	CheckHop       Check = "hop"
	CheckTrace     Check = "trace"
	CheckHash      Check = "hash"
	CheckKey       Check = "key"
	CheckSignature Check = "signature"
	CheckLink      Check = "link"
	CheckCID       Check = "cid"
)

// WholeBundle is the Receipt of a Fault that lies in no one receipt.
const WholeBundle = -1

// Fault is the first thing found wrong with a bundle.
type Fault struct {
	Receipt int    `json:"receipt"` // Its place in the list, from 0.
	Check   Check  `json:"check"`
	Problem string `json:"problem"`
}

func (f *Fault) Error() string {
	if f.Receipt == WholeBundle {
		return "bundle: " + f.Problem
	}
	return fmt.Sprintf("receipt %d: %s", f.Receipt, f.Problem)
}

func faultf(receipt int, check Check, format string, args ...any) error {
	return &Fault{Receipt: receipt, Check: check, Problem: fmt.Sprintf(format, args...)}
}

// VerifyBundle checks a bundle file, however it was saved. Every error is a
// *Fault. The receipts come before the bundle's CID, which any change breaks,
// so that the fault says where the change is.
func VerifyBundle(file []byte, keys KeySet) (Report, error) {
	b, err := readBundle(file)
	if err != nil {
		return Report{}, faultf(WholeBundle, CheckShape, "%v", err)
	}
	report := Report{Receipts: len(b.receipts)}
	report.TraceID, _ = b.content.Text("trace_id")
	report.ExportedAt, _ = b.content.Text("exported_at")
	if err := VerifyChain(report.TraceID, b.receipts, keys); err != nil {
		return Report{}, err
	}
	if report.Variant, report.CID, err = b.matchCID(); err != nil {
		return Report{}, err
	}
	if report.KID, err = b.findSigner(keys, signingString(report.CID, report.TraceID, report.ExportedAt)); err != nil {
		return Report{}, err
	}
	return report, nil
}

// VerifyChain checks that receipts are the hops of a trace from its first,
// each signed by a key in keys. Only a bundle shows that none follows them.
func VerifyChain(traceID string, receipts canon.Array, keys KeySet) error {
	var previous canon.Value = canon.Null{}
	for i, value := range receipts {
		receipt, _ := value.(canon.Object)
		if err := verifyPlace(i, receipt, traceID); err != nil {
			return err
		}
		if err := verifySeal(i, receipt, keys); err != nil {
			return err
		}
		if receipt["prev_receipt_hash"] != previous {
			return faultf(i, CheckLink, "prev_receipt_hash must be %s: the receipt belongs to another chain", canon.UTF8.Encode(previous))
		}
		previous = receipt["receipt_hash"]
	}
	return nil
}

func verifyPlace(i int, receipt canon.Object, traceID string) error {
	if err := requireStrings(receipt, "trace_id", "gateway_kid", "receipt_hash", "receipt_signature"); err != nil {
		return faultf(i, CheckShape, "%v", err)
	}
	hop, ok := receipt["hop"].(canon.Number)
	if !ok {
		return faultf(i, CheckShape, "hop is required, as a number")
	}
	if hop != canon.Number(strconv.Itoa(i)) {
		if hop.Float() == float64(i) {
			return faultf(i, CheckShape, "hop is written %.20s, not %d: a tool has rewritten the numbers, so verify the file as it was exported", hop, i)
		}
		return faultf(i, CheckHop, "hop is %.20s where %d belongs: a receipt is missing, repeated or out of order", hop, i)
	}
	if own, _ := receipt.Text("trace_id"); own != traceID {
		return faultf(i, CheckTrace, "it belongs to the trace %.128q, not to %.128q", own, traceID)
	}
	return nil
}

func verifySeal(i int, receipt canon.Object, keys KeySet) error {
	content := canon.UTF8.Encode(receipt.Without("receipt_hash", "receipt_signature"))
	if claimed, _ := receipt.Text("receipt_hash"); claimed != Hash(sha256.Sum256(content)).String() {
		return faultf(i, CheckHash, "its content does not match receipt_hash: it was changed")
	}
	kid, _ := receipt.Text("gateway_kid")
	signature, _ := receipt.Text("receipt_signature")
	return verifyByKID(i, keys, kid, content, signature)
}

func verifyByKID(i int, keys KeySet, kid string, message []byte, signature string) error {
	key, known := keys[kid]
	if !known {
		return faultf(i, CheckKey, "its key %.64q is not in the JWKS: another key signed it, or the JWKS is older than it", kid)
	}
	if !verifies(key, message, signature) {
		return faultf(i, CheckSignature, "the key %.64q did not sign it: it was changed, or signed with another key", kid)
	}
	return nil
}

// bundle is a bundle of any variant, taken apart.
type bundle struct {
	content        canon.Object // All but the CID and the signature.
	wrapped        bool
	receipts       canon.Array
	cid, signature string
}

func readBundle(file []byte) (*bundle, error) {
	document, err := parseFile(file)
	if err != nil {
		return nil, err
	}
	if err := requireStrings(document, "bundle_cid", "bundle_signature"); err != nil {
		return nil, fmt.Errorf("%w; is this an export?", err)
	}
	b := &bundle{content: document.Without("bundle_cid", "bundle_signature")}
	b.cid, _ = document.Text("bundle_cid")
	b.signature, _ = document.Text("bundle_signature")
	// With receipts outside the wrapper too, a reader would trust unsigned ones.
	if inner, ok := document["bundle"].(canon.Object); ok && !document.Has("receipts") {
		b.content, b.wrapped = inner, true
	}
	if b.receipts, _ = b.content["receipts"].(canon.Array); len(b.receipts) == 0 {
		return nil, errors.New("receipts is required, as a list of at least one")
	}
	return b, requireStrings(b.content, "trace_id", "exported_at")
}

func (b *bundle) matchCID() (Variant, CID, error) {
	covered := map[Variant]canon.Object{Wrapped: b.content}
	if !b.wrapped {
		pending := maps.Clone(b.content)
		pending["bundle_cid"] = canon.String("PENDING")
		covered = map[Variant]canon.Object{Flat: b.content, Pending: pending}
	}
	for variant, content := range covered {
		if cid := CIDOf(content); cid.String() == b.cid {
			return variant, cid, nil
		}
	}
	return "", CID{}, faultf(WholeBundle, CheckCID, "its content does not match bundle_cid: it was changed, or receipts after hop %d were dropped", len(b.receipts)-1)
}

// findSigner tries every key on a bundle that, like the specification's own,
// names none.
func (b *bundle) findSigner(keys KeySet, message []byte) (string, error) {
	if kid, named := b.content.Text("gateway_kid"); named {
		return kid, verifyByKID(WholeBundle, keys, kid, message, b.signature)
	}
	for kid, key := range keys {
		if verifies(key, message, b.signature) {
			return kid, nil
		}
	}
	return "", faultf(WholeBundle, CheckSignature, "no key in the JWKS signed it")
}
