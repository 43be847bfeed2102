package action

import (
	"regexp"
	"testing"

	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

func TestIntentsOfTheFormerERC3009RecipeGetTheMendedOne(t *testing.T) {
	mended, err := recipe.Load("erc3009", "")
	if err != nil {
		t.Fatal(err)
	}
	former := regexp.MustCompile(`(?s)event = \[\n  (".*?"),.*\]`).ReplaceAllString(mended.Text, "event = $1")
	former = regexp.MustCompile(`(?s)wallet_call = """.*?"""\n`).ReplaceAllString(former, "")
	hash, sighted := crypto.Keccak256Hash([]byte(former)), intent.ID{1}
	err = storetest.Open(t).Update(t.Context(), func(tx store.Tx) error {
		recipes.Put(tx, hash[:], former)
		store.Set("action.sightings").Add(tx, store.Key(store.Number(7), sighted[:]))
		migrate(tx)
		r, err := new(Flow).recipeIn(tx, hash)
		if _, again := sightings.Get(tx, sighted[:]); err == nil && (r.Binding != recipe.ByMessage || !again) {
			t.Errorf("the stored recipe has the binding %d, and the sighting is kept: %t", r.Binding, again)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
