package audit

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Each digest was taken with a build that wrote format 2.
func TestReleasedReceiptsExportByteForByteAndGoOn(t *testing.T) {
	for sample, want := range map[string]string{
		"format-1": "995e80e6a6c53045fa8c7995526686fc2b3564f00dbe80f194065df2103207d5",
		"format-2": "759ecd07696fa4ce1d1abe4f1a1f263a31e6b360971a7ed02f1a38afbe44b897",
	} {
		dir := t.TempDir()
		if err := os.CopyFS(dir, os.DirFS("../../../testdata/store/"+sample)); err != nil {
			t.Fatal(err)
		}
		db := must(store.OpenBoltFile(filepath.Join(dir, store.FileName)))
		t.Cleanup(func() { _ = db.Close() })
		trail, hops, digest := openTrail(t, db, ""), map[string]int{}, sha256.New()
		update(t, trail, func(tx store.Tx) {
			for key := range tx.Scan(receipts, store.Range{}) {
				hops[traceIDOf(key[:len(key)-numberSize])]++
			}
		})
		for _, id := range slices.Sorted(maps.Keys(hops)) {
			digest.Write(canon.UTF8.Encode(must(trail.Export(t.Context(), id))))
			digest.Write(canon.UTF8.Encode(must(trail.ExportWrapped(t.Context(), id))))
			first := must(trail.Chain(t.Context(), id))[0]
			add(t, trail, Entry{TraceID: id, Request: first.Request, Normalized: first.Normalized, State: "final"})
			if got := verified(t, trail, id); got != hops[id]+1 {
				t.Errorf("%s: trace %s has %d receipts, want %d", sample, id, got, hops[id]+1)
			}
		}
		if got := fmt.Sprintf("%x", digest.Sum(nil)); got != want {
			t.Errorf("%s: the exports of %d traces have the digest %s", sample, len(hops), got)
		}
	}
}
