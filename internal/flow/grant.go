package flow

import (
	"context"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow/check"
)

// Grant is a role that a contract can give to any number of accounts, and cannot list.
type Grant struct {
	Role     Role
	Contract Contract
	// Topics begin each log of a grant. The next topic is the account.
	Topics []common.Hash
	// Holds packs the view that says whether an account has the role now.
	Holds func(common.Address) []byte
}

// Holders returns those of the known accounts that have the role in the contract at an
// address, and then all others that its logs name. They may be more if the search left a gap.
func (g Grant) Holders(ctx context.Context, client *chain.Client, at common.Address, search chain.LogSearch, known ...common.Address) ([]common.Address, *chain.Gap, error) {
	logs, gap, err := client.FindLogs(ctx, at, g.Topics, search)
	if err != nil {
		return nil, nil, err
	}
	accounts := slices.Clone(known)
	for _, log := range logs {
		if len(log.Topics) > len(g.Topics) {
			accounts = append(accounts, common.BytesToAddress(log.Topics[len(g.Topics)][:]))
		}
	}
	reads, holds := client.Reads(chain.Block{}), map[common.Address]*chain.Result[common.Hash]{}
	accounts = slices.DeleteFunc(accounts, func(account common.Address) bool {
		if holds[account] != nil {
			return true
		}
		holds[account] = chain.Read(reads, at, g.Holds(account), check.UnpackWord)
		return false
	})
	if err := reads.All(ctx); err != nil {
		return nil, nil, err
	}
	return slices.DeleteFunc(accounts, func(account common.Address) bool { return holds[account].Value == common.Hash{} }), gap, nil
}
