package audit

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/google/uuid"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

const intentTrace = "0198d0f0-7c00-7000-8000-00000000000a"

var noon = time.Date(2025, 8, 22, 12, 0, 0, 123456789, time.UTC)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func openTrail(t testing.TB, s store.Store, seed string) *Trail {
	return must(Open(t.Context(), Options{Store: s, Seed: seed, Now: func() time.Time { return noon }}))
}

// newTrail returns a trail that is checked when the test ends.
func newTrail(t *testing.T) *Trail {
	trail := openTrail(t, storetest.Open(t), "")
	t.Cleanup(func() {
		for _, problem := range must(store.Read(context.Background(), trail.store, Check)) {
			t.Error(problem)
		}
	})
	return trail
}

func update(t testing.TB, trail *Trail, fn func(store.Tx)) {
	t.Helper()
	if err := trail.store.Update(t.Context(), func(tx store.Tx) error { fn(tx); return nil }); err != nil {
		t.Error(err)
	}
}

func add(t *testing.T, trail *Trail, entry Entry) (receipt ope.Receipt) {
	t.Helper()
	update(t, trail, func(tx store.Tx) { receipt = trail.Append(tx, entry) })
	return receipt
}

// verified returns how many receipts the trace's export has, once it verifies.
func verified(t *testing.T, trail *Trail, traceID string) int {
	t.Helper()
	bundle, err := trail.Export(t.Context(), traceID)
	if errors.Is(err, ErrUnknownTrace) {
		return 0
	}
	report, err := ope.VerifyBundle(canon.UTF8.Encode(must(bundle, err)), must(trail.Keys(t.Context())))
	if err != nil {
		t.Fatal(err)
	}
	return report.Receipts
}

func TestReceiptsComeBackAsSigned(t *testing.T) {
	trail := newTrail(t)
	want := ope.Chain{
		add(t, trail, Entry{TraceID: intentTrace, Request: ope.CID{1}, Normalized: ope.CID{2}, State: "held", Code: "RISK_REVIEW"}),
		add(t, trail, Entry{TraceID: intentTrace, Passed: true, IntentID: "i", Kind: "payment", State: "mined", Digest: common.Hash{3}, TxHash: common.Hash{4}, Block: 9}),
	}
	got := must(trail.Chain(t.Context(), intentTrace))
	if !reflect.DeepEqual(got, want) || verified(t, trail, intentTrace) != 2 || got[0].Request != (ope.CID{1}) || got[0].Normalized != (ope.CID{2}) {
		t.Fatalf("got %+v, want %+v", got, want)
	}
	for hop, policy := range []string{
		`{"code":"RISK_REVIEW","passed":false,"state":"held"}`,
		fmt.Sprintf(`{"block":9,"digest":"%s","intent_id":"i","kind":"payment","passed":true,"state":"mined","tx_hash":"%s"}`, common.Hash{3}, common.Hash{4}),
	} {
		if text := canon.UTF8.Encode(got[hop].Policy); string(text) != policy {
			t.Errorf("hop %d has the policy %s, want %s", hop, text, policy)
		}
	}
}

func TestALongTraceComesBackFromItsDeltas(t *testing.T) {
	trail := newTrail(t)
	var want ope.Chain
	for range wholeEvery {
		for _, entry := range []Entry{
			{State: "held", Code: "RISK_REVIEW"},
			{State: "sent", Passed: true, Digest: common.Hash{1}, TxHash: common.Hash{2}, Review: &Review{}},
			{State: "mined", Passed: true, Digest: common.Hash{1}, TxHash: common.Hash{3}, Block: 9},
			{State: "queued"},
			{State: "queued"},
		} {
			entry.TraceID, entry.Normalized = intentTrace, ope.CID{byte(len(want) / 30)}
			want = append(want, add(t, trail, entry))
		}
	}
	if got := must(trail.Chain(t.Context(), intentTrace)); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	var whole []uint64
	update(t, trail, func(tx store.Tx) {
		for _, receipt := range want {
			if !isDelta(tx.Get(receipts, receiptKey(intentTrace, receipt.Hop))) {
				whole = append(whole, receipt.Hop)
			}
		}
	})
	if !reflect.DeepEqual(whole, []uint64{0, 8, 16, 24, 30, 32}) {
		t.Errorf("the hops %v are stored whole", whole)
	}
}

func TestSimilarTracesStayApartUnderConcurrentWriters(t *testing.T) {
	trail := newTrail(t)
	traces := []string{intentTrace, strings.ToUpper(intentTrace), strings.ReplaceAll(intentTrace, "-", ""), "t", "t1"}
	const hops = 40
	var writers sync.WaitGroup
	for i := range hops * len(traces) {
		writers.Go(func() { add(t, trail, Entry{TraceID: traces[i%len(traces)]}) })
	}
	writers.Wait()
	for _, traceID := range traces {
		if got := verified(t, trail, traceID); got != hops {
			t.Errorf("%s has %d receipts, want %d", traceID, got, hops)
		}
	}
}

func TestAReceiptSharesItsTransactionsFate(t *testing.T) {
	trail := newTrail(t)
	err := trail.store.Update(t.Context(), func(tx store.Tx) error {
		trail.Append(tx, Entry{TraceID: intentTrace})
		trail.Append(tx, Entry{})
		return nil
	})
	if err == nil || verified(t, trail, intentTrace) != 0 {
		t.Errorf("an entry without a trace gave %v, or its neighbour was kept", err)
	}
}

func TestAReviewIsPublishedOnlyAsASaltedHash(t *testing.T) {
	trail := newTrail(t)
	entry := Entry{TraceID: intentTrace, Review: &Review{Name: "night-desk", Reason: "bank statement seen"}}
	first, second := add(t, trail, entry), add(t, trail, entry)
	if first.Policy["review"] == second.Policy["review"] {
		t.Error("two reviews have one hash")
	}
	public := canon.UTF8.Encode(must(trail.Export(t.Context(), intentTrace)))
	shown := must(store.Read(t.Context(), trail.store, func(tx store.Tx) []Disclosure { return DisclosuresIn(tx, intentTrace) }))
	if len(shown) != 2 || shown[1].Hop != 1 || shown[1].Review != *entry.Review || second.Policy["review"] != canon.String(shown[1].CID().String()) {
		t.Fatalf("got %+v", shown)
	}
	for _, private := range []string{entry.Review.Name, entry.Review.Reason, shown[0].Salt} {
		if bytes.Contains(public, []byte(private)) {
			t.Errorf("the export shows %q", private)
		}
	}
}

func TestRotation(t *testing.T) {
	trail := newTrail(t)
	seedA, seedB := strings.Repeat("aa", 32), strings.Repeat("bb", 32)
	var used []ope.KID
	sign := func(seed string) {
		trail = openTrail(t, trail.store, seed)
		used = append(used, add(t, trail, Entry{TraceID: intentTrace}).KID)
	}
	sign("")
	sign("")
	rotated := must(trail.Rotate(t.Context()))
	if kid := add(t, trail, Entry{TraceID: intentTrace}).KID; kid != rotated {
		t.Errorf("signed with %s after rotating to %s", kid, rotated)
	}
	sign("")
	sign(seedA)
	sign(seedB)
	if _, err := trail.Rotate(t.Context()); !errors.Is(err, ErrConfiguredKey) {
		t.Errorf("rotating a configured key gave %v", err)
	}
	update(t, trail, func(tx store.Tx) {
		if tx.Get(ownSeed, seedKey) != nil {
			t.Error("a seed is stored beside a configured one")
		}
	})
	sign("")
	if keys := must(trail.Keys(t.Context())); used[0] != used[1] || used[2] != rotated || len(keys) != 5 {
		t.Errorf("used %v and rotated to %s, with %d keys published; want 5", used, rotated, len(keys))
	}
	if got := verified(t, trail, intentTrace); got != 7 {
		t.Errorf("%d receipts, want 7", got)
	}
	if _, err := Open(t.Context(), Options{Store: trail.store, Seed: "short"}); err == nil || !strings.Contains(err.Error(), "keys.receipts") {
		t.Errorf("a bad seed gave %v", err)
	}
}

func TestCheckFindsDamage(t *testing.T) {
	key := receiptKey(intentTrace, 1)
	for want, damage := range map[string]func(store.Tx){
		"receipt 1: its content does not match": func(tx store.Tx) {
			tx.Put(receipts, key, bytes.Replace(tx.Get(receipts, key), []byte("sent"), []byte("held"), 1))
		},
		"receipt 0: hop is 1":   func(tx store.Tx) { tx.Delete(receipts, receiptKey(intentTrace, 0)) },
		"too short":             func(tx store.Tx) { tx.Put(receipts, key, []byte("x")) },
		"has no trace id":       func(tx store.Tx) { tx.Put(receipts, []byte("x"), []byte("x")) },
		"the stored review":     func(tx store.Tx) { disclosures.Delete(tx, key) },
		"has no receipt":        func(tx store.Tx) { tx.Delete(receipts, key) },
		"count of envelopes is": func(tx store.Tx) { envelopeCounts.Put(tx, traceKey(intentTrace), 1) },
		"is not in the JWKS": func(tx store.Tx) {
			for kid := range tx.Scan(publicKeys, store.Range{}) {
				tx.Delete(publicKeys, kid)
			}
		},
	} {
		trail := openTrail(t, storetest.Open(t), "")
		add(t, trail, Entry{TraceID: intentTrace})
		add(t, trail, Entry{TraceID: intentTrace, State: "sent", Review: &Review{}})
		update(t, trail, damage)
		if got := fmt.Sprint(must(store.Read(t.Context(), trail.store, Check))); !strings.Contains(got, want) {
			t.Errorf("got %s, want %q", got, want)
		}
	}
}

// An intent's four receipts, with 100 intents to a commit.
func BenchmarkAppend(b *testing.B) {
	trail := openTrail(b, storetest.Open(b), "")
	const intents, hops = 100, 4
	for b.Loop() {
		update(b, trail, func(tx store.Tx) {
			for range intents {
				id := must(uuid.NewV7()).String()
				for range hops {
					trail.Append(tx, Entry{TraceID: id, Passed: true, Kind: "attestation", State: "mined", TxHash: common.Hash{1}, Block: 1})
				}
			}
		})
	}
	b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*intents*hops), "µs/receipt")
}
