package rotate

import (
	"context"
	"errors"
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/setup/keyfile"
	"github.com/sigrelay/sigrelay/keystore"
)

// Swept is what a sweep moved. Amounts are decimal, in the chain's coin.
type Swept struct {
	From   common.Address `json:"from"`
	To     common.Address `json:"to"`
	Amount string         `json:"amount"`
	// Left is what the account still holds.
	Left string `json:"left"`
	// TxHash is zero if there was too little to send.
	TxHash common.Hash `json:"txHash,omitzero"`
}

// Sweep sends a retired key's coin to another account. It refuses a key that the config
// sends from, whose nonces are the daemon's.
func Sweep(ctx context.Context, cfg *config.Config, node *transact.Client, key keystore.Signer, to common.Address) (Swept, error) {
	swept := Swept{From: key.Address(), To: to, Amount: "0"}
	if to == none || to == swept.From {
		return swept, errors.New("the coin can go neither to the zero address nor to the key itself")
	}
	for _, account := range keyfile.Accounts(cfg) {
		switch address := account.Key.Address(); {
		case account.Sends == "":
		case address == swept.From:
			return swept, fmt.Errorf("%s is %s, which sends %s: first take it out of the config, and reload the daemon", address, account.Topic, account.Sends)
		case address == none:
			return swept, fmt.Errorf("%s cannot be read, so it may be this key: see `sigrelay check`", account.Topic)
		}
	}
	amount, receipt, err := node.Sweep(ctx, key, to)
	if err == nil {
		swept.Amount, swept.TxHash = units.Format(amount, units.CoinDecimals), receipt.TxHash
	} else if !errors.Is(err, transact.ErrNothingToSweep) {
		return swept, fmt.Errorf("sweep %s: %w", swept.From, err)
	}
	left, err := node.Balance(ctx, swept.From)
	if err == nil {
		swept.Left = units.Format(left, units.CoinDecimals)
	}
	return swept, err
}
