package daemon_test

import (
	"context"
	"encoding/json"
	"log"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/daemon"
)

// This program calls a vault's harvest() after every hundredth deposit. For a flow that
// signs, see examples/embed in the repository.
func Example() {
	vault := common.HexToAddress("0x5FbDB2315678afecb367f032d93F642f64180aa3")
	deposited := crypto.Keccak256Hash([]byte("Deposited(uint256)"))

	harvest := daemon.Flow{
		Name:  "harvest",
		Check: func(json.RawMessage) (string, error) { return "vault", nil },
		Prepare: func(context.Context, daemon.Round) (daemon.Call, error) {
			return daemon.Call{To: vault, Data: crypto.Keccak256([]byte("harvest()"))[:4]}, nil
		},
	}
	deposits := daemon.Handler{
		Name:      "deposits",
		Addresses: []common.Address{vault},
		Handle: func(tx *daemon.Tx, event types.Log) error {
			if len(event.Topics) == 0 || event.Topics[0] != deposited {
				return nil
			}
			count := common.BytesToHash(tx.Get("count")).Big()
			tx.Put("count", count.Add(count, common.Big1).Bytes())
			if count.Uint64()%100 != 0 {
				return nil
			}
			return tx.Submit("harvest", "deposit "+count.String(), json.RawMessage(`{}`))
		},
	}

	options := daemon.Options{Flows: []daemon.Flow{harvest}, Handlers: []daemon.Handler{deposits}}
	if err := daemon.Run(context.Background(), "sigrelay.toml", options); err != nil {
		log.Fatal(err)
	}
}
