package eip712

import (
	"bytes"
	"encoding/json"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/signer/core/apitypes"
)

var (
	noteType = MustType("Note(string title,address to,uint8 rank,uint64 time,uint256 amount,bytes32 id,string text)")
	domain   = Domain{Name: "Notes", Version: "1", ChainID: 8453, Contract: common.Address{19: 1}}
)

// note is noteType as package abi wants it.
type note struct {
	Title  string
	To     common.Address
	Rank   uint8
	Time   uint64
	Amount *big.Int
	Id     [32]byte //nolint:revive,staticcheck // Package abi derives the name.
	Text   string
}

func (n note) payload() Struct {
	return noteType.New(String(n.Title), Address(n.To), Uint(n.Rank), Uint(n.Time), Uint256(n.Amount), Bytes32(n.Id), String(n.Text))
}

func FuzzAgreesWithGeth(f *testing.F) {
	f.Add("", "", uint64(0), []byte{})
	f.Add(`₹<&>"`, strings.Repeat("x", 32), uint64(math.MaxUint64), bytes.Repeat([]byte{0xff}, 65))
	f.Add(strings.Repeat("x", 31), strings.Repeat("x", 33), uint64(1<<53+1), []byte{1})
	var components []abi.ArgumentMarshaling
	for _, m := range noteType.tuple.Members {
		components = append(components, abi.ArgumentMarshaling{Name: m.Name, Type: m.Type.String()})
	}
	tuple, _ := abi.NewType("tuple", "", components)
	signature, _ := abi.NewType("bytes", "", nil)
	method := abi.NewMethod("post", "post", abi.Function, "", false, false, abi.Arguments{{Type: tuple}, {Type: signature}}, nil)

	f.Fuzz(func(t *testing.T, title, text string, time uint64, raw []byte) {
		word := common.BytesToHash(raw)
		n := note{strings.ToValidUTF8(title, ""), common.BytesToAddress(raw), word[31], time, word.Big(), word, strings.ToValidUTF8(text, "")}

		arguments, err := method.Inputs.Pack(n, raw)
		if got := n.payload().Calldata("post", raw); err != nil || !bytes.Equal(got, slices.Concat(method.ID, arguments)) {
			t.Errorf("calldata is %x; geth's arguments are %x, %v", got, arguments, err)
		}

		message := domain.Message(n.payload())
		encoded, err := json.Marshal(message)
		if err != nil {
			t.Fatal(err)
		}
		var typed apitypes.TypedData
		if err := json.Unmarshal(encoded, &typed); err != nil {
			t.Fatal(err)
		}
		if want, _, err := apitypes.TypedDataAndHash(typed); err != nil || message.Digest() != common.Hash(want) {
			t.Errorf("digest is %s; geth makes %x, %v of %s", message.Digest(), want, err, encoded)
		}
	})
}

func TestRecover(t *testing.T) {
	key, digest := crypto.ToECDSAUnsafe(crypto.Keccak256([]byte("a key"))), common.Hash{1}
	good, err := crypto.Sign(digest[:], key)
	if err != nil {
		t.Fatal(err)
	}
	good[64] += 27
	before := slices.Clone(good)
	if signer, err := Recover(digest, good); err != nil || signer != crypto.PubkeyToAddress(key.PublicKey) || !bytes.Equal(good, before) {
		t.Fatalf("Recover = %s, %v, or it changed the signature", signer, err)
	}

	highS := common.BigToHash(new(big.Int).Sub(crypto.S256().Params().N, new(big.Int).SetBytes(good[32:64])))
	for _, c := range []struct {
		want      string
		signature []byte
	}{
		{"has 64 bytes", good[:64]},
		{"add 27", slices.Concat(good[:64], []byte{good[64] - 27})},
		{"low s", slices.Concat(good[:32], highS[:], []byte{55 - good[64]})},
		{"out of range", slices.Concat(make([]byte, 32), good[32:])},
		{"no key", slices.Concat(common.Hash{31: 5}.Bytes(), good[32:])}, // no point has an x of 5
	} {
		if _, err := Recover(digest, c.signature); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v; want an error with %q", err, c.want)
		}
	}
}

func BenchmarkDigest(b *testing.B) {
	n := note{Title: "title", Amount: big.NewInt(1), Text: "https://example.com/report"}
	for b.Loop() {
		domain.Message(n.payload()).Digest()
	}
}
