package solidity

import (
	"math/big"
	"slices"
)

const (
	wordSize = 32
	// maxInflation is how many times over decoding may read its data. A compiler's encoding is read once.
	maxInflation = 4
)

// inflates reports whether data would decode to much more than its own size, or points outside itself.
// Offsets may all point at one large value, by which a contract could use up the memory of whoever reads it.
func inflates(params []Param, data []byte) bool {
	left := budget(maxInflation * (1 + len(data)/wordSize))
	left.spend(&Type{Kind: Tuple, Members: params}, data)
	return left < 0
}

// budget is the words that may still be read.
type budget int

// spend walks the value that data starts with.
func (b *budget) spend(t *Type, data []byte) {
	count := t.Size + len(t.Members)
	if count == 0 && t.Kind != Tuple {
		count, data = b.numberAt(data, 0), data[min(wordSize, len(data)):]
	}
	if t.Kind == String || t.Kind == Bytes {
		*b -= budget(count / wordSize)
		return
	}
	for i, at := 0, 0; i < count && *b >= 0; i++ {
		item, words := t.Elem, 1
		if t.Kind == Tuple {
			item = t.Members[i].Type
		}
		if item.isDynamic() {
			b.spend(item, data[b.numberAt(data, at):])
		} else {
			words = item.words()
		}
		at, *b = at+words*wordSize, *b-budget(words)
	}
}

// numberAt reads an offset or a length. One outside the data takes the whole budget, since
// the decoder drops the high bytes of some offsets, and would go where this walk has not been.
func (b *budget) numberAt(data []byte, at int) int {
	if at+wordSize <= len(data) {
		if n := new(big.Int).SetBytes(data[at : at+wordSize]); n.IsInt64() && n.Int64() < int64(len(data)) {
			return int(n.Int64())
		}
	}
	*b = -1
	return 0
}

func (t *Type) isDynamic() bool {
	if t.Kind == Array {
		return t.Size == 0 || t.Elem.isDynamic()
	}
	return t.Kind == String || t.Kind == Bytes || slices.ContainsFunc(t.Members, func(p Param) bool { return p.Type.isDynamic() })
}
