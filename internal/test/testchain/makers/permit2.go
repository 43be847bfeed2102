package makers

import (
	"bytes"
	"math/big"
	"os"
	"regexp"
	"slices"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/math"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// permit2At is where Permit2 is on every chain.
var permit2At = common.HexToAddress("0x000000000022D473030F116dDEE9F6B43aC78BA3")

// permit2 installs Uniswap's own bytecode, and a token of which the owner lets it move a million.
func permit2(t testing.TB, node *testchain.Node, owner common.Address) (*Contract, common.Address) {
	t.Helper()
	source, err := os.ReadFile(testchain.Installed(t, "@uniswap/v4-periphery/lib/permit2/test/utils/DeployPermit2.sol"))
	check(t, err)
	code := common.FromHex(string(regexp.MustCompile(`hex"(\w+)"`).FindSubmatch(source)[1]))
	// It has cached another address's domain for chain 31337. On any other chain it works out its own.
	node.SetCode(permit2At, bytes.Replace(code, word(31337).Bytes(), word(0).Bytes(), 1))
	asset := token(t, node).Address
	node.Send(deployer, asset, tokenABI.PackMint(owner, big.NewInt(1_000_000)))
	return &Contract{t: t, node: node, Address: permit2At, Target: permit2At, name: "Permit2", anonymous: true}, asset
}

// packWords packs a call whose arguments are single words, and then any signature as bytes.
func packWords(function string, signature []byte, words ...*big.Int) []byte {
	data := crypto.Keccak256([]byte(function))[:4]
	if signature != nil {
		words = append(words, big.NewInt(int64(common.HashLength*(len(words)+1))), big.NewInt(int64(len(signature))))
		signature = common.RightPadBytes(signature, 3*common.HashLength)
	}
	for _, n := range words {
		data = append(data, math.PaddedBigBytes(n, common.HashLength)...)
	}
	return slices.Concat(data, signature)
}

// Permit2 takes allowances. The number is the amount.
func Permit2(t testing.TB, node *testchain.Node, owner common.Address) *Contract {
	t.Helper()
	const expiration = 1 << 40
	c, asset := permit2(t, node, owner)
	c.messageType = "PermitDetails(address token,uint160 amount,uint48 expiration,uint48 nonce)|PermitSingle(PermitDetails details,address spender,uint256 sigDeadline)"
	c.nonceCall = func(signer common.Address) []byte {
		return packWords("allowance(address,address,address)", nil, signer.Big(), asset.Big(), Party.Big())
	}
	details := func(n int64) Message {
		return Message{"token": asset.Hex(), "amount": decimal(uint64(n)), "expiration": decimal(expiration)}
	}
	c.Request = func(n int64) Message { return Message{"details": details(n), "spender": Party.Hex()} }
	c.rest = func(t Terms) Message {
		whole := details(t.Number)
		whole["nonce"] = t.Nonce.String()
		return Message{"details": whole, "sigDeadline": decimal(t.Deadline)}
	}
	c.calldata = func(t Terms, signature []byte) []byte {
		return packWords("permit(address,((address,uint160,uint48,uint48),address,uint256),bytes)", signature,
			t.Signer.Big(), asset.Big(), big.NewInt(t.Number), big.NewInt(expiration), t.Nonce, Party.Big(), t.deadline())
	}
	c.effect = func(log *types.Log) *big.Int { return new(big.Int).SetBytes(log.Data[:common.HashLength]) }
	return c
}

// Permit2Transfer takes signature transfers to [Party] that the spender sends. The number is the amount. The owner must approve Permit2.
func Permit2Transfer(t testing.TB, node *testchain.Node, owner, spender common.Address) *Contract {
	t.Helper()
	c, asset := permit2(t, node, owner)
	c.Target = asset
	c.messageType = "TokenPermissions(address token,uint256 amount)|PermitTransferFrom(TokenPermissions permitted,address spender,uint256 nonce,uint256 deadline)"
	c.Request = func(n int64) Message {
		return Message{"permitted": Message{"token": asset.Hex(), "amount": decimal(uint64(n))}}
	}
	c.rest = func(t Terms) Message {
		return Message{"spender": spender.Hex(), "nonce": t.Nonce.String(), "deadline": decimal(t.Deadline)}
	}
	// Nobody else can submit one, so this is the signer's way to cheat: it gives up the nonce.
	c.calldata = func(t Terms, _ []byte) []byte {
		return packWords("invalidateUnorderedNonces(uint256,uint256)", nil, new(big.Int).Rsh(t.Nonce, 8), new(big.Int).Lsh(common.Big1, uint(t.Nonce.Uint64()%256)))
	}
	c.effect = paidToParty
	return c
}

func paidToParty(log *types.Log) *big.Int {
	if transfer, err := tokenABI.UnpackTransferEvent(log); err == nil && transfer.To == Party {
		return transfer.Value
	}
	return nil
}
