package attest

import (
	"bytes"
	"maps"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// autoRevocations holds the revocations that the daemon began by itself, by the block and log index of
// the unwanted attestation, until that block is final.
const autoRevocations = store.Table[autoRevocation]("attest.cleanups")

type autoRevocation struct {
	Revocation intent.ID `json:"revocation"`
	// Of is the intent that the signature was made for, and Result what it had until then.
	Of     intent.ID     `json:"of"`
	Result intent.Result `json:"result"`
}

// autoRevoke revokes an attestation, because a log shows that an old signature has landed which is no
// longer wanted.
func (f *Flow) autoRevoke(tx store.Tx, of *intent.Intent, id common.Hash, log *types.Log) {
	revocation := f.createRevocation(tx, id, of.Subject, "", intent.Origin{})
	key := store.Key(store.Number(log.BlockNumber), store.Number(uint64(log.Index)), of.ID[:])
	autoRevocations.Put(tx, key, autoRevocation{Revocation: revocation, Of: of.ID, Result: of.Result})
	tx.OnCommit(func() {
		f.Log.Warn("a signature that was no longer wanted has landed; revoking it", "intent", of.ID, "attestation", id)
	})
}

// unwindAutoRevocations withdraws the revocations whose cause is gone: what was the
// older of two copies may now be the only one.
func (f *Flow) unwindAutoRevocations(tx store.Tx, ancestor uint64) {
	newestFirst := store.Above(ancestor)
	newestFirst.Reverse = true
	for key, c := range autoRevocations.Scan(tx, newestFirst) {
		if in := intent.Get(tx, c.Revocation); in != nil && in.State.Open() {
			f.Ledger.Move(tx, in, intent.Superseded.Because(intent.CodeNothingToDo, "a reorg removed the left-over signature"))
		}
		if in := intent.Get(tx, c.Of); in != nil && in.State.Landed() && !maps.Equal(in.Result, c.Result) {
			in.Result = c.Result
			f.Ledger.Save(tx, in)
		}
		autoRevocations.Delete(tx, key)
	}
}

func pruneAutoRevocations(tx store.Tx, final uint64) {
	for key := range store.Set(autoRevocations).Scan(tx, store.UpTo(final)) {
		autoRevocations.Delete(tx, key)
	}
}

// noteRevoked remembers a revocation in the intent that the attestation came
// from, if it has another signature that could bring the value back.
func (f *Flow) noteRevoked(tx store.Tx, id common.Hash) {
	for in := range intent.WithEffect(tx, id) {
		if in.Result.Hash(resultID) == id && len(in.Attempts) > 1 {
			in.Notes = intent.Encode(tx, revocation{id})
			f.Ledger.Save(tx, in)
		}
	}
}

// revokedOrRevoking reports whether a landed intent's attestation is revoked, or about to be.
func revokedOrRevoking(tx store.Tx, in *intent.Intent) bool {
	for range intent.InLane(tx, revocationLane(in.Result.Hash(resultID))) {
		return true
	}
	return bytes.Equal(in.Notes, intent.Encode(tx, revocation{in.Result.Hash(resultID)}))
}
