// Package storetest gives tests a real store that is checked when they end.
package storetest

import (
	"context"
	"errors"
	"testing"

	"github.com/sigrelay/sigrelay/internal/store"
)

// Open returns an empty store in a temporary folder. When the test ends, the
// file is checked for consistency, even if the test has closed the store.
func Open(t testing.TB) *store.Bolt {
	t.Helper()
	dir := t.TempDir()
	db, err := store.OpenBolt(dir)
	if err != nil {
		t.Fatalf("open the store: %v", err)
	}
	t.Cleanup(func() {
		if err := errors.Join(db.Close(), check(dir)); err != nil {
			t.Errorf("the store after the test: %v", err)
		}
	})
	return db
}

func check(dir string) error {
	db, err := store.OpenBolt(dir)
	if err != nil {
		return err
	}
	return errors.Join(db.Check(context.Background()), db.Close())
}
