package action

import (
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
)

func TestOnlyALoneCallShowsItsSignature(t *testing.T) {
	forwarder, err := recipe.Load("erc2771", "")
	if err != nil {
		t.Fatal(err)
	}
	contract, other, hash := common.Address{1}, common.Address{2}, common.Hash{1}
	j, own := job{request: request{Contract: contract}, recipe: forwarder}, intent.Attempt{Data: []byte("call with ours")}
	executed := types.Log{Address: contract, TxHash: hash, Topics: []common.Hash{forwarder.Proof.Hash()}}
	elsewhere, foreign := executed, executed
	elsewhere.TxHash, foreign.Address = common.Hash{2}, other
	for name, c := range map[string]struct {
		to    common.Address
		input string
		logs  []types.Log
		want  bool
	}{
		"a direct call":                   {contract, "call with theirs", []types.Log{elsewhere, foreign, executed}, true},
		"a call through another contract": {other, "call with theirs", []types.Log{executed}, false},
		"another function":                {contract, "batch", []types.Log{executed}, false},
		"a call that made a second":       {contract, "call with theirs", []types.Log{executed, executed}, false},
	} {
		if got := j.isLoneCall(transaction{hash, c.to, []byte(c.input)}, own, c.logs); got != c.want {
			t.Errorf("%s: got %t", name, got)
		}
	}
}
