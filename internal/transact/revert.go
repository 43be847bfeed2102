package transact

import (
	"fmt"

	"github.com/ethereum/go-ethereum/accounts/abi"
)

// Revert is the error of a call that a contract refused.
type Revert struct {
	Data []byte
}

func (r *Revert) Error() string {
	if reason, err := abi.UnpackRevert(r.Data); err == nil {
		return "reverted: " + reason
	}
	return fmt.Sprintf("reverted with data %#x", r.Data)
}
