package store_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/store"
)

func TestPackedValuesReadLikeAnyOtherAndShowDamage(t *testing.T) {
	conform(t, func(t *testing.T, db *subject) {
		const table = store.Table[string](left)
		values := map[string]string{"empty": "", "usual": strings.Repeat("0", 2000), "large": strings.Repeat("0", 1<<20-2), "too large": strings.Repeat("0", 1<<20)}
		update(t, db, func(tx store.Tx) {
			for key, value := range values {
				table.PutPacked(tx, []byte(key), value)
			}
		})
		var packed []byte
		update(t, db, func(tx store.Tx) {
			for key, want := range values {
				if got, found := table.Get(tx, []byte(key)); !found || got != want {
					t.Errorf("the %s value comes back with %d bytes, want %d", key, len(got), len(want))
				}
			}
			packed = bytes.Clone(tx.Get(left, []byte("usual")))
		})
		if len(packed) > 100 {
			t.Errorf("2,000 zeros take %d bytes", len(packed))
		}
		for i := range packed {
			damaged := bytes.Clone(packed)
			damaged[i] ^= 0x01
			err := db.Update(t.Context(), func(tx store.Tx) error {
				tx.Put(left, []byte("usual"), damaged)
				if got, found := table.Get(tx, []byte("usual")); found && got != values["usual"] {
					t.Errorf("with byte %d damaged, another value comes back", i)
				}
				return nil
			})
			if i == len(packed)-1 {
				wantError(t, err, "damaged record")
			}
		}
	})
}
