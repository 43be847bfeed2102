package attest

import (
	"bytes"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// newest holds, by subject and type, the latest of our intents that has landed.
const newest = store.Table[intent.ID]("attest.newest")

// Addresses implements [watcher.Handler].
func (f *Flow) Addresses(store.Tx) []common.Address { return []common.Address{f.Registry} }

// Advance implements [watcher.Handler].
func (f *Flow) Advance(tx store.Tx, step watcher.Step) error {
	for i := range step.Seen {
		log := &step.Seen[i]
		if attested, ok := ocx.AttestedFromLog(log); ok {
			f.prove(tx, attested, log)
		} else if id, ok := ocx.RevokedFromLog(log); ok {
			f.Ledger.Prove(tx, revocationEffect(id), landingOf(id, log))
		}
	}
	return nil
}

// Unwind implements [watcher.Handler].
func (f *Flow) Unwind(tx store.Tx, ancestor uint64) error {
	unwindStrays(tx, ancestor)
	return nil
}

func landingOf(id common.Hash, log *types.Log) intent.Landing {
	return intent.Landing{Block: log.BlockNumber, TxHash: log.TxHash, Result: intent.Result{AttestationID: id}}
}

func (f *Flow) prove(tx store.Tx, attested ocx.Attested, log *types.Log) {
	var proved bool
	for in := range intent.WithEffect(tx, attested.ID) {
		statement := intent.DecodeIn[request](tx, in).Statement
		// The id covers neither, so another signature can share it.
		if statement.URI == attested.URI && statement.ExpiresAt == attested.ExpiresAt {
			f.land(tx, in, statement, landingOf(attested.ID, log))
			proved = true
		}
	}
	if !proved && f.Key != nil && attested.Issuer == f.Key.Address() {
		noteStray(tx, attested, log)
	}
}

// land records an effect, and revokes it if nobody wants it any more.
func (f *Flow) land(tx store.Tx, in *intent.Intent, statement ocx.Statement, at intent.Landing) {
	id, late := at.Result.AttestationID, overtaken(tx, in, statement)
	ours := in.Kind == KindIssue && f.Key != nil
	switch {
	case !in.State.Landed():
		if ours && (late || !in.State.Open()) {
			f.revokeUnwanted(tx, in, id)
		}
		f.Ledger.Land(tx, in, at)
		noteLanded(tx, in, statement)
	case !ours || in.Result.AttestationID == id:
	case late:
		f.revokeUnwanted(tx, in, id)
	default:
		// Of two copies the engine reads the newer, so the older is the one to go.
		f.revokeUnwanted(tx, in, in.Result.AttestationID)
		in.Result = at.Result
		f.Ledger.Save(tx, in)
	}
}

func (f *Flow) revokeUnwanted(tx store.Tx, of *intent.Intent, id common.Hash) {
	f.createRevocation(tx, id, of.Subject, intent.Origin{})
	tx.OnCommit(func() {
		f.Log.Warn("a signature that was no longer wanted has landed; revoking it", "intent", of.ID, "attestation", id)
	})
}

func typeKey(statement ocx.Statement) []byte {
	return store.Key(statement.Subject.Bytes(), statement.Type[:])
}

func noteLanded(tx store.Tx, in *intent.Intent, statement ocx.Statement) {
	if !overtaken(tx, in, statement) {
		newest.Put(tx, typeKey(statement), in.ID)
	}
}

// overtaken reports whether a later intent for the same subject and type has landed.
func overtaken(tx store.Tx, in *intent.Intent, statement ocx.Statement) bool {
	id, ok := newest.Get(tx, typeKey(statement))
	if !ok || bytes.Compare(id[:], in.ID[:]) <= 0 {
		return false
	}
	later := intent.Get(tx, id)
	return later == nil || later.State.Landed() // a pruned one was final
}
