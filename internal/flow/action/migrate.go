package action

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// formerERC3009 is the hash of the built-in recipe as format 4 has it, with only the first of its two events.
var formerERC3009 = common.HexToHash("0xf20a0252985ea2142c70dbb9a4ef0686b2cd1c1bec864607b8d71e4591ca0193")

// migrate gives the intents of that recipe the present one. It has the held ones and those that were sighted
// looked at again, since more can be proved now.
func migrate(tx store.Tx) {
	if _, used := recipes.Get(tx, formerERC3009[:]); used {
		mended, err := recipe.Load("erc3009", "")
		if err != nil {
			tx.Fail(err)
			return
		}
		recipes.Put(tx, formerERC3009[:], mended.Text)
	}
	for in := range intent.Matching(tx, intent.Filter{State: intent.Held, Kind: Kind}) {
		lookAgain(tx, in.ID)
	}
	const formerSightings = store.Set("action.sightings") // by block number and intent
	for key := range formerSightings.Scan(tx, store.Range{}) {
		lookAgain(tx, intent.ID(key[8:]))
	}
	store.Clear(tx, store.Bucket(formerSightings))
}
