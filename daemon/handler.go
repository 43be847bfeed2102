package daemon

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
)

// Handler keeps state that follows some contracts' logs. It starts where the
// daemon's cursor is: `sigrelay rewind` gives it earlier blocks.
type Handler struct {
	// Name is up to 32 of a-z, 0-9 and "-". The state is stored under it.
	Name      string
	Addresses []common.Address
	// Handle is given each log, in chain order, once it has chain.confirmations blocks on top.
	// If it fails, nothing that it did with tx counts. The log is then kept, with all
	// that follow it, and tried again at each new block.
	//
	// A reorg or a rewind puts the state back to what it was before the blocks that it
	// removes. Nothing else is undone, so a log may come again, or turn out never to have been.
	Handle func(tx *Tx, log types.Log) error
}

// maxKey is the most bytes in a key or a reference.
const maxKey = 256

// Tx is what a handler does about one log. All of it commits together with the record that the
// log is handled. It is for one goroutine, and valid only until [Handler.Handle] returns.
type Tx struct {
	read  func(key string) []byte
	flows []Flow

	writes map[string][]byte
	drafts []intent.Draft
	err    error
}

// Get returns the value at a key of the handler's state, or nil.
func (tx *Tx) Get(key string) []byte {
	value, written := tx.writes[key]
	if !written && tx.validKey(key) {
		value = tx.read(key)
	}
	return slices.Clone(value)
}

// Put sets the value at a key; an empty value deletes it. A key that is not 1 to 256 bytes long fails the log.
func (tx *Tx) Put(key string, value []byte) {
	if tx.validKey(key) {
		tx.writes[key] = append([]byte(nil), value...)
	}
}

func (tx *Tx) validKey(key string) bool {
	if key == "" || len(key) > maxKey {
		tx.err = fmt.Errorf("a key has %d bytes, and must have 1 to %d", len(key), maxKey)
		return false
	}
	return true
}

// Submit queues a request for one of [Options.Flows], or returns the error of its Check. The
// queue's limit does not apply.
//
// A reorg does not withdraw the request, and may bring the log again. So reference, of 1 to 256
// bytes, names the cause: a flow takes each reference once, for good. Take it from the event's
// fields, since a log's block and index can change.
func (tx *Tx) Submit(flow, reference string, request json.RawMessage) error {
	i := slices.IndexFunc(tx.flows, func(f Flow) bool { return f.Name == flow })
	if i < 0 {
		return fmt.Errorf("there is no flow %q", flow)
	}
	if reference == "" || len(reference) > maxKey || strings.ContainsRune(reference, 0) || !utf8.ValidString(reference) {
		return fmt.Errorf("a reference must be text of 1 to %d bytes", maxKey)
	}
	body, err := canon.ParseObject(request)
	if err != nil {
		return fmt.Errorf("the request for %s: %w", flow, err)
	}
	draft, err := tx.flows[i].draft(body)
	if err == nil {
		draft.Reference = reference
		tx.drafts = append(tx.drafts, draft)
	}
	return err
}
