package intent

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
)

// Custodies holds, by address, every key that a daemon has had on this store.
const Custodies = store.Table[Custody]("intent.custodies")

// Custody is where a key stood when the daemon first had it. The books answer only for what it did later.
type Custody struct {
	// After is the last block that is not theirs to explain.
	After uint64 `json:"after"`
	// Nonce is the first account nonce that is.
	Nonce uint64 `json:"nonce"`
}

// InCustody reports whether the daemon had a key when a block was made.
func InCustody(tx store.Tx, key common.Address, block uint64) bool {
	custody, ok := Custodies.Get(tx, key[:])
	return ok && block > custody.After
}
