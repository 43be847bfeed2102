package keystore_test

import (
	"context"
	"fmt"
	"math/big"
	"os"

	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/keystore"
)

func ExampleOpen() {
	// Anvil's account 1, which everybody knows.
	_ = os.Setenv("EXAMPLE_KEY", "0x59c6995e998f97a5a0044966f0945389dc9e86dae88c7a8412f4603b6b78690d")

	signer, err := keystore.Open("env:EXAMPLE_KEY", keystore.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(signer.Address())
	// Output: 0x70997970C51812dc3A010C7d01b50e0d17dc79C8
}

func ExampleValidate() {
	fmt.Println(keystore.Validate("keystore:keys/sender.json")) // The file is not read.
	fmt.Println(keystore.Validate("keys/sender.json"))
	// Output:
	// <nil>
	// must be "keystore:PATH", "env:NAME", "file:PATH", "awskms:KEY" or "remote:ADDRESS@URL"
}

func ExampleKey_SignTx() {
	private, err := crypto.GenerateKey()
	if err != nil {
		fmt.Println(err)
		return
	}
	key, chainID := keystore.NewKey(private), big.NewInt(31337)
	to := key.Address()

	tx := types.NewTx(&types.DynamicFeeTx{ChainID: chainID, To: &to, Gas: 21_000, GasFeeCap: big.NewInt(1e9)})
	signed, err := key.SignTx(context.Background(), tx, chainID)
	if err != nil {
		fmt.Println(err)
		return
	}
	from, err := types.Sender(types.LatestSignerForChainID(chainID), signed)
	fmt.Println(from == key.Address(), err)
	// Output: true <nil>
}
