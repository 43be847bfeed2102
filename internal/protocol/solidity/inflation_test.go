package solidity

import (
	"math/big"
	"slices"
	"testing"
)

func TestDataThatRepeatsOneValueManyTimesIsRefused(t *testing.T) {
	word := func(n int) []byte { return IntegerValue(big.NewInt(int64(n))).Word.Bytes() }
	for text, length := range map[string]int{"E(string[])": 100 * wordSize, "E(uint256[][])": 100} {
		event, err := Structs{}.ParseSignature(text)
		if err != nil {
			t.Fatal(err)
		}
		for copies, decodes := range map[int]bool{1: true, 2: true, 100: false} {
			data := slices.Concat(word(wordSize), word(copies), slices.Repeat(word(copies*wordSize), copies), word(length), make([]byte, 100*wordSize))
			if _, err := Decode(event.Params, data); (err == nil) != decodes {
				t.Errorf("%s with %d offsets to one value: %v", text, copies, err)
			}
		}
	}
}
