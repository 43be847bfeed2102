package action

import (
	"math/big"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
	"github.com/sigrelay/sigrelay/internal/store"
)

var balanceView, _ = solidity.Structs{}.ParseSignature("balanceOf(address) returns (uint256)")

// purses follow what our keys have left to pay out, by token and key. Each payout would pass its
// own simulation, and those that the balance does not cover would be mined and fail.
type purses map[[2]common.Address]*purse

type purse struct {
	balance *chain.Result[*big.Int]
	// promised is what is on its way, or about to be.
	promised *big.Int
}

// payout returns the amount of a token's transfer from an action's own key, or nil for any other call.
func (j job) payout() *big.Int {
	if j.recipe.Pays == nil || j.Signer == (common.Address{}) {
		return nil
	}
	return j.recipe.Pays(recipe.Inputs{Message: j.message}).Word.Big()
}

func (j job) purse() [2]common.Address { return [2]common.Address{j.Contract, j.Signer} }

// openPurse adds the read of a payout's balance, unless that is there already.
func (f *Flow) openPurse(tx store.Tx, all purses, j job, reads *chain.Reads) {
	if j.payout() == nil || all[j.purse()] != nil {
		return
	}
	call, _ := balanceView.Calldata([]solidity.Value{solidity.AddressValue(j.Signer)}) // The value fits.
	p := &purse{promised: new(big.Int), balance: chain.Read(reads, j.Contract, call, func(output []byte) (*big.Int, error) {
		values, err := solidity.Decode(balanceView.Returns, output)
		if err != nil {
			return nil, err
		}
		return values[0].Word.Big(), nil
	})}
	for in := range intent.Matching(tx, intent.Filter{Kind: Kind, State: intent.Sent, Topic: j.Signer.Hex()}) {
		if sent, err := f.jobOf(tx, in); err == nil && sent.payout() != nil && sent.purse() == j.purse() {
			p.promised.Add(p.promised, sent.payout())
		}
	}
	all[j.purse()] = p
}

// take sets a payout's amount aside, or says why it must wait. If the token shows no balance, the simulation decides.
func (all purses) take(j job) intent.Status {
	p := all[j.purse()]
	if j.payout() == nil || p.balance.Err != nil {
		return intent.Status{}
	}
	if needed := new(big.Int).Add(p.promised, j.payout()); needed.Cmp(p.balance.Value) <= 0 {
		p.promised = needed
		return intent.Status{}
	}
	return intent.Queued.Because(intent.CodeNoFunds, "%s holds %s of the token, of which other payouts take %s, and this one is of %s; send it funds",
		j.Signer, p.balance.Value, p.promised, j.payout())
}
