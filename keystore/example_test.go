package keystore_test

import (
	"fmt"
	"os"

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
