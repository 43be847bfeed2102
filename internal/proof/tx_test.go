package proof

import (
	"slices"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
)

func TestOnlyAMemberThatMustSucceedIsKnownTo(t *testing.T) {
	multicall, leaf := common.Address{1}, chain.Call{To: common.Address{2}, Data: []byte{7}}
	batch := func(to common.Address, calls ...chain.Call3) chain.Call {
		return chain.Call{To: to, Data: chain.PackAggregate3(calls)}
	}
	must := func(call chain.Call) chain.Call3 { return chain.Call3{Call: call} }
	may := func(call chain.Call) chain.Call3 { return chain.Call3{Call: call, AllowFailure: true} }
	cut := batch(multicall, must(leaf))
	cut.Data = cut.Data[:len(cut.Data)-40]

	// Every member of this one is the same long call.
	shared := batch(multicall, slices.Repeat([]chain.Call3{must(leaf)}, 100)...)
	shared = batch(multicall, slices.Concat([]chain.Call3{must(shared)}, slices.Repeat([]chain.Call3{must(leaf)}, 99))...)
	for offsets, i := shared.Data[4+64:], 1; i < 100; i++ {
		copy(offsets[32*i:], offsets[:32])
	}

	for name, c := range map[string]struct {
		call chain.Call
		want []Success
	}{
		"a direct call":                 {leaf, []Success{Succeeded}},
		"a batch":                       {batch(multicall, must(leaf), may(leaf)), []Success{Succeeded, MayHaveFailed}},
		"a batch in a batch":            {batch(chain.Multicall3, may(batch(multicall, must(leaf))), must(batch(multicall, must(leaf)))), []Success{MayHaveFailed, Succeeded}},
		"a contract that pretends":      {batch(common.Address{3}, must(leaf)), nil},
		"members that share their data": {shared, nil},
		"a batch that is cut short":     {cut, nil},
	} {
		var got []Success
		for _, member := range membersOf(Member{c.call, Succeeded}, nil, multicall) {
			if member.To == leaf.To && slices.Equal(member.Data, leaf.Data) {
				got = append(got, member.Success)
			}
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v; want %v", name, got, c.want)
		}
	}
}
