package store_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
)

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Fatalf("got %v, want an error with %q", err, text)
	}
}

func TestClaimTiesADatabaseToOneDeployment(t *testing.T) {
	conform(t, func(t *testing.T, db *subject) {
		type contracts = map[string]common.Address
		claim := func(chainID uint64, c contracts) error {
			return store.Claim(t.Context(), db, store.Identity{ChainID: chainID, Contracts: c})
		}
		must(t, claim(1, contracts{"risk_oracle": {1}, "escrow": {}}))
		must(t, claim(1, contracts{"risk_oracle": {1}, "escrow": {2}}))
		must(t, claim(1, nil))

		wantError(t, claim(5, nil), "belongs to chain 1, but chain.id is 5")
		wantError(t, claim(1, contracts{"credit_registry": {4}, "escrow": {3}}), "escrow at "+common.Address{2}.Hex())
		must(t, claim(1, contracts{"credit_registry": {5}}))
	})
}

func TestClaimRefusesANewerFormat(t *testing.T) {
	conform(t, func(t *testing.T, db *subject) {
		const format store.Cell[int] = "store.format"
		must(t, store.Claim(t.Context(), db, store.Identity{ChainID: 1}))
		update(t, db, func(tx store.Tx) {
			recorded, _ := format.Get(tx)
			format.Put(tx, recorded+1)
		})
		wantError(t, store.Claim(t.Context(), db, store.Identity{ChainID: 1}), "has format 7")
	})
}

func TestMigrateRunsEachMissingStepOnceInOrder(t *testing.T) {
	conform(t, func(t *testing.T, db *subject) {
		all := []string{"a1", "b1", "a2"}
		for found, want := range map[int][]string{0: all, 1: all, 2: {"a2"}, 3: nil} {
			update(t, db, func(tx store.Tx) { store.Cell[int]("store.format").Put(tx, found) })
			var ran []string
			step := func(name string) func(store.Tx) { return func(store.Tx) { ran = append(ran, name) } }
			for range 2 {
				must(t, store.Migrate(t.Context(), db, store.Migrations{1: step("a1"), 2: step("a2")}, nil, store.Migrations{1: step("b1")}))
			}
			if !slices.Equal(ran, want) {
				t.Errorf("from format %d, %v ran; want %v", found, ran, want)
			}
		}
	})
}
