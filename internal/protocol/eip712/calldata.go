package eip712

import "github.com/ethereum/go-ethereum/crypto"

// Calldata encodes a call to method(struct, bytes signature), the shape of
// every function that takes a signed struct.
func (s Struct) Calldata(method string, signature []byte) []byte {
	call := crypto.Keccak256([]byte(method + "(" + s.typ.tuple + ",bytes)"))[:4]
	tuple, dynamic := s.encode()
	if dynamic {
		call = appendSize(appendSize(call, 2*wordSize), 2*wordSize+len(tuple))
		call = append(call, tuple...)
	} else {
		call = appendSize(append(call, tuple...), len(tuple)+wordSize)
	}
	return appendBytes(call, signature)
}

// encode returns the struct as an ABI tuple, which is dynamic if it has a string.
func (s Struct) encode() (tuple []byte, dynamic bool) {
	var tail []byte
	for i, v := range s.values {
		if s.typ.members[i].Type == "string" {
			tuple = appendSize(tuple, wordSize*len(s.values)+len(tail))
			tail = appendBytes(tail, []byte(v.text))
		} else {
			tuple = append(tuple, v.word[:]...)
		}
	}
	return append(tuple, tail...), len(tail) > 0
}

func appendSize(encoded []byte, size int) []byte {
	word := Uint(uint64(size)).word
	return append(encoded, word[:]...)
}

func appendBytes(encoded, content []byte) []byte {
	encoded = append(appendSize(encoded, len(content)), content...)
	return append(encoded, make([]byte, (wordSize-len(content)%wordSize)%wordSize)...)
}
