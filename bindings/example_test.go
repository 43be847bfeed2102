package bindings_test

import (
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
)

// A binding packs the calldata of a call, and unpacks what eth_call returns for it.
func Example() {
	token := bindings.NewTestToken()
	fmt.Printf("%x\n", token.PackBalanceOf(common.HexToAddress("0x70997970C51812dc3A010C7d01b50e0d17dc79C8")))

	returned := common.FromHex("00000000000000000000000000000000000000000000000000000000000f4240")
	balance, err := token.UnpackBalanceOf(returned)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(balance)
	// Output:
	// 70a0823100000000000000000000000070997970c51812dc3a010c7d01b50e0d17dc79c8
	// 1000000
}

// Revert data becomes the contract's own error type.
func ExampleTestToken_UnpackError() {
	revertData := common.FromHex("e450d38c" +
		"00000000000000000000000070997970c51812dc3a010c7d01b50e0d17dc79c8" +
		"0000000000000000000000000000000000000000000000000000000000000005" +
		"0000000000000000000000000000000000000000000000000000000000000008")

	decoded, err := bindings.NewTestToken().UnpackError(revertData)
	if err != nil {
		fmt.Println(err)
		return
	}
	if short, ok := decoded.(*bindings.TestTokenERC20InsufficientBalance); ok {
		fmt.Println(short.Sender, "has", short.Balance, "and needs", short.Needed)
	}
	// Output: 0x70997970C51812dc3A010C7d01b50e0d17dc79C8 has 5 and needs 8
}
