package attest

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// Addresses implements [watcher.Handler].
func (f *Flow) Addresses(store.Tx) []common.Address { return []common.Address{f.Registry} }

// Advance implements [watcher.Handler].
func (f *Flow) Advance(tx store.Tx, step watcher.Step) error {
	advanceBook(tx, step)
	for i := range step.Seen {
		log := &step.Seen[i]
		if attested, ok := ocx.AttestedFromLog(log); ok {
			f.prove(tx, attested, log)
		} else if id, ok := ocx.RevokedFromLog(log); ok {
			f.Ledger.Prove(tx, revocationEffect(id), landingOf(id, log))
			f.noteRevoked(tx, id)
			for other := range intent.WithEffect(tx, revocationEffect(id)) {
				if other.State.Open() {
					f.Ledger.Settle(tx, other, revokedAlready, log.BlockNumber)
				}
			}
		}
	}
	pruneAutoRevocations(tx, step.Final.Number)
	return nil
}

// Unwind implements [watcher.Handler].
func (f *Flow) Unwind(tx store.Tx, ancestor uint64) error {
	unwindBook(tx, ancestor)
	unwindUnmatched(tx, ancestor)
	f.unwindAutoRevocations(tx, ancestor)
	return nil
}

func landingOf(id common.Hash, log *types.Log) intent.Landing {
	return intent.Landing{Evidence: intent.LogEvidence(log), Result: intent.HashResult(resultID, id)}
}

func (f *Flow) prove(tx store.Tx, attested ocx.Attested, log *types.Log) {
	signedFor := slices.DeleteFunc(slices.Collect(intent.WithEffect(tx, attested.ID)), func(in *intent.Intent) bool {
		// The id covers neither the URI nor the expiry, so another signature can share it.
		statement := intent.DecodeIn[request](tx, in).Statement
		return statement.URI != attested.URI || statement.ExpiresAt != attested.ExpiresAt
	})
	if len(signedFor) == 0 && f.Key != nil && attested.Issuer == f.Key.Address() {
		saveUnmatched(tx, attested, log)
	}
	// A request that is withdrawn and made again within a second gets the same id.
	if slices.ContainsFunc(signedFor, func(in *intent.Intent) bool { return in.State.Open() }) {
		signedFor = slices.DeleteFunc(signedFor, func(in *intent.Intent) bool { return !in.State.Open() })
	}
	if in := intent.Likeliest(signedFor, intent.LogEvidence(log)); in != nil {
		f.land(tx, in, log, attested.ID)
	} else if len(signedFor) > 0 {
		f.land(tx, signedFor[0], log, attested.ID)
	}
}

// land records an effect, and revokes it if nobody wants it any more.
func (f *Flow) land(tx store.Tx, in *intent.Intent, log *types.Log, id common.Hash) {
	statement, at := intent.DecodeIn[request](tx, in).Statement, landingOf(id, log)
	ours, late := in.Kind == KindIssue && f.Key != nil, superseded(tx, in, statement)
	switch {
	case !in.State.Landed():
		unwanted := ours && (late || !in.State.Open())
		if f.Ledger.Land(tx, in, at); unwanted {
			f.autoRevoke(tx, in, id, log)
		} else {
			noteLanded(tx, in, statement)
		}
	case !ours || in.Result.Hash(resultID) == id:
	case late, revokedOrRevoking(tx, in):
		f.autoRevoke(tx, in, id, log)
	default:
		// Of two copies the engine reads the newer, so the older is the one to go.
		f.autoRevoke(tx, in, in.Result.Hash(resultID), log)
		in.Result = at.Result
		f.Ledger.Save(tx, in)
	}
}
