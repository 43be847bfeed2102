package solidity

import (
	"math/big"
	"slices"
	"testing"
)

func word(n int) []byte { return IntegerValue(big.NewInt(int64(n))).Word.Bytes() }

func TestDataThatRepeatsOneValueManyTimesIsRefused(t *testing.T) {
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

// Of the offset of a fixed array, the library reads only the low 8 bytes.
func TestAnOffsetWithAHighBitSetIsRefused(t *testing.T) {
	event, err := Structs{}.ParseSignature("E(string[2][] pairs)")
	if err != nil {
		t.Fatal(err)
	}
	for _, copies := range []int{1, 500} {
		offset := word(copies * wordSize)
		offset[0] = 0x80
		data := slices.Concat(word(wordSize), word(copies), slices.Repeat(offset, copies),
			word(2*wordSize), word(2*wordSize), word(500*wordSize), make([]byte, 500*wordSize))
		if _, err := Decode(event.Params, data); err == nil {
			t.Errorf("%d such offsets were followed", copies)
		}
	}
}
