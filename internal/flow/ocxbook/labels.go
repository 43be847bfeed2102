package ocxbook

import (
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

// labels holds, by hash, the types, reasons and models that callers have spelt out.
const labels = store.Table[string]("ocxbook.labels")

// Learn keeps a label, as [ocx.ParseLabel] reads it, so that its hash can be shown by name. A hash teaches nothing.
func Learn(tx store.Tx, label string) {
	label = field.Trim(label)
	if hash, err := ocx.ParseLabel(label); err == nil && hash == ocx.Label(label) && label != ocx.LabelName(hash) {
		labels.Put(tx, hash[:], fmt.Sprintf("%.80s", field.WithholdHandles(label)))
	}
}

// Name returns the label of a hash if that is known, and otherwise the hash in hex.
func Name(tx store.Tx, hash common.Hash) string {
	if label, ok := labels.Get(tx, hash[:]); ok {
		return label
	}
	return ocx.LabelName(hash)
}

// Names is [Name] for a list. It never returns nil.
func Names(tx store.Tx, hashes []common.Hash) []string {
	names := make([]string, len(hashes))
	for i, hash := range hashes {
		names[i] = Name(tx, hash)
	}
	return names
}
