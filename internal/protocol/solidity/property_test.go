package solidity

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/signer/core/apitypes"
	"pgregory.net/rapid"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
)

func init() {
	_ = flag.Set("rapid.seed", "1") // The command line may still choose another.
}

// drawStruct declares a few structs, each of which may use those before it, and returns the last.
func drawStruct(t *rapid.T) (last *Type) {
	structs := Structs{}
	names := rapid.Permutation([]string{"A", "AB", "A_", "Mail", "b"}).Draw(t, "names")
	for i, name := range names[:rapid.IntRange(1, 4).Draw(t, "structs")] {
		bases := []string{"address", "bool", "bytes", "string"}
		members := make([]string, rapid.IntRange(1, 4).Draw(t, "members"))
		for m := range members {
			size := rapid.IntRange(1, 32).Draw(t, "size")
			choices := slices.Concat(names[:i], names[:i], bases, []string{fmt.Sprint("uint", 8*size), fmt.Sprint("int", 8*size), fmt.Sprint("bytes", size)})
			dimensions := rapid.SliceOfN(rapid.SampledFrom([]string{"", "[]", "[1]", "[2]"}), 0, 2).Draw(t, "dimensions")
			members[m] = fmt.Sprintf("%s%s m%d", rapid.SampledFrom(choices).Draw(t, "type"), strings.Join(dimensions, ""), len(members)-m)
		}
		last = declare(t, structs, name, members)
	}
	return last
}

func declare(t *rapid.T, structs Structs, name string, members []string) *Type {
	declared, err := structs.ParseStruct(name + "(" + strings.Join(members, ", ") + ")")
	if err != nil {
		t.Fatal(err)
	}
	return declared
}

func drawValue(t *rapid.T, of *Type) (v Value) {
	drawBytes := func(least, most int) []byte { return rapid.SliceOfN(rapid.Byte(), least, most).Draw(t, "bytes") }
	switch of.Kind {
	case Uint, Int:
		span := new(big.Int).Lsh(common.Big1, uint(of.Size))
		n := rapid.SampledFrom([]*big.Int{
			new(big.Int).SetBytes(drawBytes(of.Size/8, of.Size/8)), new(big.Int), new(big.Int).Rsh(span, 1), new(big.Int).Sub(span, common.Big1),
		}).Draw(t, "integer")
		if of.Kind == Int {
			n.Sub(n, span.Rsh(span, 1))
		}
		return IntegerValue(n)
	case Address:
		v.Word = common.BytesToHash(drawBytes(20, 20))
	case Bool:
		v.Word[31] = rapid.ByteMax(1).Draw(t, "bool")
	case FixedBytes:
		copy(v.Word[:], drawBytes(of.Size, of.Size))
	case Bytes:
		v.Bytes = drawBytes(0, 70)
	case String:
		v.Bytes = []byte(rapid.String().Draw(t, "string"))
	case Array:
		length := of.Size
		if length == 0 {
			length = rapid.IntRange(0, 2).Draw(t, "length")
		}
		for range length {
			v.Items = append(v.Items, drawValue(t, of.Elem))
		}
	case Tuple:
		for _, member := range of.Members {
			v.Items = append(v.Items, drawValue(t, member.Type))
		}
	}
	return v
}

// drawDomain has no empty domain and no empty string in one, which go-ethereum cannot express.
func drawDomain(t *rapid.T) Struct {
	var members []string
	subset := rapid.IntRange(1, 31).Draw(t, "fields")
	for i, member := range []string{"string name", "string version", "uint256 chainId", "address verifyingContract", "bytes32 salt"} {
		if subset>>i&1 == 1 {
			members = append(members, member)
		}
	}
	domain := Struct{Type: declare(t, Structs{}, "EIP712Domain", members)}
	domain.Value = drawValue(t, domain.Type)
	for i, member := range domain.Type.Members {
		if member.Type.Kind == String {
			domain.Value.Items[i].Bytes = append(domain.Value.Items[i].Bytes, 'x')
		}
	}
	return domain
}

func TestDigestIsGoEthereums(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		message := drawStruct(t)
		ours := TypedData{Domain: drawDomain(t), Message: Struct{message, drawValue(t, message)}}
		text, err := json.Marshal(ours)
		if err != nil {
			t.Fatal(err)
		}
		var theirs apitypes.TypedData
		if err := json.Unmarshal(text, &theirs); err != nil {
			t.Fatalf("%v in %s", err, text)
		}
		if want, _, err := apitypes.TypedDataAndHash(theirs); err != nil || !bytes.Equal(ours.Digest().Bytes(), want) {
			t.Fatalf("the digest of %s is %s; want %x (%v)", text, ours.Digest(), want, err)
		}
	})
}

func throughJSON(of *Type, v Value) (Value, error) {
	parsed, err := canon.Parse(canon.UTF8.Encode(of.ToJSON(v)))
	if err != nil {
		return Value{}, err
	}
	return of.FromJSON("message", parsed, nil)
}

func TestRoundTrips(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		of := drawStruct(t)
		v := drawValue(t, of)
		if back, err := throughJSON(of, v); err != nil || !back.Equal(v) {
			t.Fatalf("through JSON, %s became %v (%v)", of.Text(v), back, err)
		}
		data, err := Encode(of.Members, v.Items)
		if want := referenceABI(of, v); err != nil || !bytes.Equal(data, want) {
			t.Fatalf("%s is encoded as %x (%v); want %x", of.spell(false), data, err, want)
		}
		if back, err := Decode(of.Members, data); err != nil || !v.Equal(Value{Items: back}) {
			t.Fatalf("through the ABI of %s, %s became %v (%v)", of.spell(false), of.Text(v), back, err)
		}
	})
}

// referenceABI follows the ABI's specification, so that a mistake made in both directions shows.
func referenceABI(of *Type, v Value) (head []byte) {
	word := func(n int) []byte { return common.BigToHash(big.NewInt(int64(n))).Bytes() }
	switch {
	case of.IsWord():
		return v.Word[:]
	case of.Kind == Bytes || of.Kind == String:
		return slices.Concat(word(len(v.Bytes)), v.Bytes, make([]byte, -len(v.Bytes)&31))
	}
	heads, tails, offset := make([][]byte, len(v.Items)), make([][]byte, len(v.Items)), 0
	for i, item := range v.Items {
		itemType := of.Elem
		if of.Kind == Tuple {
			itemType = of.Members[i].Type
		}
		heads[i] = referenceABI(itemType, item)
		if spelt := itemType.spell(false) + ","; slices.ContainsFunc([]string{"[]", "string", "bytes,", "bytes)", "bytes["},
			func(dynamic string) bool { return strings.Contains(spelt, dynamic) }) {
			heads[i], tails[i] = word(0), heads[i]
		}
		offset += len(heads[i])
	}
	for i, tail := range tails {
		if tail != nil {
			heads[i], offset = word(offset), offset+len(tail)
		}
	}
	if of.Kind == Array && of.Size == 0 {
		head = word(len(v.Items))
	}
	return slices.Concat(head, slices.Concat(heads...), slices.Concat(tails...))
}
