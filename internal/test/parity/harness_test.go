package parity

import (
	"bytes"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/setup/deploy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/keystore"
)

const (
	digestRounds = 40
	sendRounds   = 5
)

// user pays for gas, and has no role.
var user = devnet.Account(7)

type chain struct {
	*testchain.Node
	deploy.Result
	t *testing.T
}

func newChain(t *testing.T) chain {
	t.Parallel()
	node := testchain.Anvil(t, testchain.WithKeys)
	return chain{node, node.DeployAll(), t}
}

// word returns the result of a call that gives one word.
func (c chain) word(to common.Address, data []byte) common.Hash {
	c.t.Helper()
	return common.Hash(c.Call(to, data))
}

// refusal returns the name of the error that a call reverts with, if it does.
func (c chain) refusal(to common.Address, data []byte) string {
	c.t.Helper()
	_, err := c.Client.Call(c.t.Context(), to, data)
	if revert, ok := errors.AsType[*transact.Revert](err); ok {
		return revert.Error()
	}
	if err != nil {
		c.t.Fatal(err)
	}
	return ""
}

func (c chain) sign(key *keystore.Key, message eip712.Message) []byte {
	c.t.Helper()
	signature, err := key.SignTypedData(c.t.Context(), message)
	if err != nil {
		c.t.Fatal(err)
	}
	return signature
}

// agree checks a payload's digest against the contract's, and its JSON by
// having the node sign that.
func (c chain) agree(domain eip712.Domain, payload eip712.Struct, digestCall []byte) {
	c.t.Helper()
	message := domain.Message(payload)
	shown, _ := payload.MarshalJSON()
	if want := c.word(domain.Contract, digestCall); message.Digest() != want {
		c.t.Fatalf("the digest of %s is %s; the contract makes %s", shown, message.Digest(), want)
	}
	var remote hexutil.Bytes
	c.RPC(&remote, "eth_signTypedData_v4", user.Address(), message)
	if local := c.sign(user, message); !bytes.Equal(local, remote) {
		c.t.Fatalf("the signature of %s is %x; the node makes %s", shown, local, remote)
	}
}

// values draws the values of one round: all lowest in round 0, all highest in
// round 1, and after that at random, seeded by the round.
type values struct {
	round  int
	source *rand.ChaCha8
}

func valuesOf(round int) values {
	return values{round, rand.NewChaCha8([32]byte{byte(round)})}
}

func (v values) upTo(limit uint64) uint64 {
	switch v.round {
	case 0:
		return 0
	case 1:
		return limit
	default:
		return rand.New(v.source).Uint64N(limit)
	}
}

func (v values) uint64() uint64 { return v.upTo(math.MaxUint64) }

func (v values) hash() (h common.Hash) {
	for i := range h {
		h[i] = byte(v.upTo(math.MaxUint8))
	}
	return h
}

func (v values) uint256() *big.Int { return v.hash().Big() }

func (v values) address() common.Address { return common.BytesToAddress(v.hash().Bytes()) }

// text has lengths on both sides of a word's, and characters that JSON escapes.
func (v values) text() string {
	texts := []string{
		"", "0x1234", "42", `ipfs://₹é<&>"\` + "\u2028\t😀", " padded ",
		strings.Repeat("x", 31), strings.Repeat("x", 32), strings.Repeat("x", 33), strings.Repeat("é", 300),
	}
	if v.round == 1 {
		return texts[len(texts)-1]
	}
	return texts[v.round%len(texts)]
}

// nonZero returns a hash that is not zero even as an address.
func (v values) nonZero() common.Hash {
	h := v.hash()
	h[31] |= 1
	return h
}
