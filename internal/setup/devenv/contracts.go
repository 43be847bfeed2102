package devenv

import (
	"context"
	"encoding/json"
	"errors"
	"math/big"
	"os"
	"regexp"
	"strconv"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/config/configedit"
	"github.com/sigrelay/sigrelay/internal/setup/deploy"
	"github.com/sigrelay/sigrelay/internal/setup/deployconfig"
)

// tokenAddress finds the addresses in the config that a comment marks as the test token's.
var tokenAddress = regexp.MustCompile(`0x[0-9a-fA-F]{40}(" # the test token)`)

// record is a block that has all the contracts. Development chains share one id
// and the same addresses, so only a block's hash tells them apart.
type record struct {
	Number uint64      `json:"number"`
	Hash   common.Hash `json:"hash"`
}

// knows reports whether the folder's contracts and data belong to the node's chain.
func (f folder) knows(ctx context.Context, node *transact.Client) (bool, error) {
	text, err := os.ReadFile(f.record())
	var last record
	if err != nil || json.Unmarshal(text, &last) != nil {
		return false, err
	}
	header, err := node.Header(ctx, new(big.Int).SetUint64(last.Number))
	if errors.Is(err, ethereum.NotFound) {
		return false, nil
	}
	return err == nil && header.Hash() == last.Hash, err
}

// remember writes in place, since the folder's lock is on this file.
func (f folder) remember(block record) error {
	text, err := json.Marshal(block)
	if err != nil {
		return err
	}
	return os.WriteFile(f.record(), text, 0o600)
}

// provide leaves the config naming contracts that are on the node's chain, and
// the data fit for them.
func (f folder) provide(ctx context.Context, node *transact.Client, progress func(string)) error {
	cfg, err := config.Load(f.config())
	if err != nil {
		return err
	}
	options := deploy.Options{ChainID: node.ChainID(), Deployer: devnet.Account(devnet.Admin), TestToken: true, TestLender: true}
	if options.Roles, err = deployconfig.RolesOf(*cfg); err != nil {
		return err
	}
	known, err := f.knows(ctx, node)
	if err != nil {
		return err
	}
	if known {
		options.Existing = deployconfig.ContractsOf(cfg)
	} else if err := node.RequireCancun(ctx); err != nil { // before the old chain's data is dropped
		return err
	} else if err := f.forget(progress); err != nil {
		return err
	}
	result, err := deploy.Run(ctx, node, options)
	if err != nil {
		return err
	}
	err = configedit.Rewrite(f.config(), func(text string) (string, error) {
		return tokenAddress.ReplaceAllString(text, result.Token.Hex()+"$1"), nil
	})
	if err != nil {
		return err
	}
	edits := deployconfig.Edits(result, options.Existing)
	if !known {
		edits = append(edits, chainSetting("start_block", result.FirstBlock))
	}
	if err := configedit.Set(f.config(), append(edits, chainSetting("id", node.ChainID()))...); err != nil || known {
		return err
	}
	head, err := node.Header(ctx, nil)
	if err != nil {
		return err
	}
	return f.remember(record{head.Number.Uint64(), head.Hash()})
}

func (f folder) forget(progress func(string)) error {
	dropped, err := f.dropDatabase()
	if err != nil {
		return err
	}
	if dropped {
		progress("This is a new chain, so the database starts empty.")
	}
	return f.remember(record{})
}

func chainSetting(name string, value uint64) configedit.Setting {
	return configedit.Setting{Table: "chain", Name: name, Value: strconv.FormatUint(value, 10)}
}
