package chain

import (
	"errors"
	"fmt"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
)

// field is a part of a node's answer, by its JSON name.
type field struct {
	name    string
	present bool
}

// require refuses an answer that lacks a field, which would otherwise be read as zero.
func require(what string, fields ...field) error {
	for _, f := range fields {
		if !f.present {
			return fmt.Errorf("%s lacks %s", what, f.name)
		}
	}
	return nil
}

var errEmptyNumber = errors.New("a number is empty")

// quantity is hexutil.Uint64, except that an empty string is not zero.
type quantity uint64

func (q *quantity) UnmarshalJSON(raw []byte) error {
	if string(raw) == `""` {
		return errEmptyNumber
	}
	return (*hexutil.Uint64)(q).UnmarshalJSON(raw)
}

// isSet is false for the zero hash too, which some nodes put in place of null.
func isSet(hash *common.Hash) bool { return hash != nil && *hash != common.Hash{} }

// valueOf is for a field whose zero value means that it is unknown, or does not apply.
func valueOf[T any](optional *T) (value T) {
	if optional != nil {
		return *optional
	}
	return value
}
