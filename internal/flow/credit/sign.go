package credit

import (
	"context"
	"errors"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

// handedOut holds the signatures given to callers, by Unix time and digest.
const handedOut = store.Table[request]("credit.handed-out")

// Signed is a payload for its caller to submit. It is also a body for POST /v1/relay.
type Signed struct {
	Type      string        `json:"type"`
	Payload   eip712.Struct `json:"payload"`
	Signature hexutil.Bytes `json:"signature"`
}

// Sign signs the engine's result at the current nonce, and sends nothing. It
// does not track the subject: our own commit would take that nonce.
func (f *Flow) Sign(ctx context.Context, subject ocx.Subject, body *field.Object) (Signed, error) {
	if f.Key == nil {
		return Signed{}, flow.Needs(oracleKey)
	}
	version := readVersion(body, subject)
	if err := body.Err(); err != nil {
		return Signed{}, err
	}
	terms, err := f.oracleTerms(ctx)
	if err != nil {
		return Signed{}, err
	}
	commit, err := f.currentCommit(ctx, subject, version)
	if err != nil {
		return Signed{}, err
	}
	message := terms.domain.Message(commit.Payload())
	signature, err := f.Key.SignTypedData(ctx, message)
	if err != nil {
		return Signed{}, err
	}
	err = f.Store.Update(ctx, func(tx store.Tx) error {
		handedOut.Put(tx, store.Key(store.Number(uint64(f.Ledger.Now().Unix())), message.Digest().Bytes()), request{commit, signature})
		return nil
	})
	if err != nil {
		return Signed{}, err
	}
	return Signed{Type: commit.Payload().TypeName(), Payload: commit.Payload(), Signature: signature}, nil
}

func (f *Flow) currentCommit(ctx context.Context, subject ocx.Subject, version ocx.Version) (ocx.Commit, error) {
	now, err := f.Present(ctx)
	if err != nil {
		return ocx.Commit{}, err
	}
	reads := f.Chain.Reads(now.Head)
	evaluated, nonce := f.readEvaluation(reads, subject), f.readNonce(reads, subject)
	if err := errors.Join(reads.Do(ctx), nonce.Err); err != nil {
		return ocx.Commit{}, err
	}
	if evaluated.Err != nil {
		return ocx.Commit{}, flow.Refuse(flow.Unacceptable, codeEvaluateReverts, "the engine cannot evaluate %s: %v", subject, evaluated.Err)
	}
	profile := evaluated.Value.Profile
	if version == ocx.V1 {
		profile = ocx.Profile{Score: profile.Score, RiskTier: profile.RiskTier}
	}
	return ocx.Commit{Version: version, Subject: subject, Profile: profile, Timestamp: now.Time, Nonce: nonce.Value}, nil
}

// Prune forgets up to limit signatures handed out before cutoff, and returns how many.
func Prune(tx store.Tx, cutoff time.Time, limit int) (pruned int) {
	for key := range store.Set(handedOut).Scan(tx, store.UpTo(uint64(max(0, cutoff.Unix())))) {
		handedOut.Delete(tx, key)
		if pruned++; pruned == limit {
			break
		}
	}
	return pruned
}
