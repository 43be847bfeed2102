package credit

import (
	"context"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxbook"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

const oracleKey = "keys.oracle"

// Refresh tracks and unpins a subject, and commits the engine's result if it differs.
func (f *Flow) Refresh(subject ocx.Subject) (flow.Accept, error) {
	if f.Key == nil {
		return nil, flow.Needs(oracleKey)
	}
	return func(tx store.Tx, origin intent.Origin) (intent.ID, error) {
		record := recordOrNew(tx, subject)
		if record.Pinned {
			// A commit from before the pin would go ahead of the pinned values.
			f.stopFollowing(tx, record, replaced)
			record.Pinned, record.Reasons, record.Values = false, nil, nil
		}
		record.RefreshedAt = f.Ledger.Now()
		f.wantCommit(tx, record, origin)
		return record.Commit, nil
	}, nil
}

// Set commits given values, and pins the subject so that the engine leaves them be.
func (f *Flow) Set(body *field.Object) (flow.Accept, error) {
	if f.Key == nil {
		return nil, flow.Needs(oracleKey)
	}
	commit, reasons := readValues(body)
	if err := body.Err(); err != nil {
		return nil, err
	}
	if err := commit.Validate(); err != nil {
		return nil, err
	}
	asWritten := func(text string) (string, error) { return text, nil }
	labels := append(field.List(body, "reasons", asWritten), field.Optional(body, "modelId", asWritten))
	return func(tx store.Tx, origin intent.Origin) (intent.ID, error) {
		for _, label := range labels {
			ocxbook.Learn(tx, label)
		}
		learnReasons(tx, ocx.HashList(reasons), reasons)
		record := recordOrNew(tx, commit.Subject)
		f.stopFollowing(tx, record, pinned)
		record.Pinned, record.Reasons = true, reasons
		record.save(tx)
		return f.wantValues(tx, commit, origin), nil
	}, nil
}

// Untrack forgets a subject and its pin. The registry keeps what it holds.
func (f *Flow) Untrack(ctx context.Context, subject ocx.Subject) (client.Untracked, error) {
	return client.Untracked{Subject: subject.String()}, f.Store.Update(ctx, func(tx store.Tx) error {
		record := trackedIn(tx, subject)
		if record == nil {
			return flow.Refuse(flow.NotFound, codeNotTracked, "%s is not tracked", subject)
		}
		f.stopFollowing(tx, record, untracked)
		record.setStored(tx, nil)
		subjects.Delete(tx, subject.Bytes())
		return nil
	})
}

func readValues(body *field.Object) (commit ocx.Commit, reasons []common.Hash) {
	commit.Subject = ocx.ReadSubject(body, "subject")
	commit.Version = readVersion(body, commit.Subject)
	commit.Score = uint16(body.Uint("score", ocx.MaxScore))
	commit.RiskTier = uint8(body.Uint("riskTier", uint64(commit.Version.MaxTier())))
	if commit.Version == ocx.V1 {
		for _, name := range []string{"confidenceBps", "modelId", "reasons", "evidence"} {
			if body.Has(name) {
				body.Fail(name, "has no place in version 1: leave it out, or use version 2")
			}
		}
		return commit, nil
	}
	if body.Has("confidenceBps") {
		commit.ConfidenceBps = uint16(body.Uint("confidenceBps", ocx.MaxConfidenceBps))
	}
	if body.Has("modelId") {
		commit.ModelID = field.Read(body, "modelId", ocx.ParseLabel)
	}
	reasons = field.List(body, "reasons", ocx.ParseLabel)
	commit.ReasonsHash, commit.EvidenceHash = ocx.HashList(reasons), ocx.HashList(field.List(body, "evidence", field.ParseHash))
	return commit, reasons
}

func readVersion(body *field.Object, subject ocx.Subject) ocx.Version {
	if !body.Has("version") {
		return ocx.V2
	}
	version := field.Read(body, "version", func(text string) (ocx.Version, error) {
		switch strings.ToLower(text) {
		case "1", "v1":
			return ocx.V1, nil
		case "2", "v2":
			return ocx.V2, nil
		}
		return ocx.V2, field.Refuse(text, "is not a version: use 1 or 2")
	})
	if version != ocx.V1 {
		return ocx.V2
	}
	if !subject.IsZero() && !subject.IsWallet() {
		body.Fail("version", "must be 2 for a subject id: version 1 is for wallets only")
	}
	return version
}

// Relay submits a risk payload that was signed elsewhere. It does not track the
// subject: the engine would overwrite the payload's values at once.
func (f *Flow) Relay(ctx context.Context, typeName string, body *field.Object) (flow.Accept, error) {
	r := request{ocx.ReadCommit(typeName, body.Object("payload")), flow.ReadSignature(body)}
	if err := body.Err(); err != nil {
		return nil, err
	}
	return flow.Relay(ctx, f.Parts, draftOf(KindRelay, r.Subject), r, f.precheckRelay), nil
}

func (f *Flow) precheckRelay(ctx context.Context, r request, now flow.ChainState) (*intent.Attempt, error) {
	terms, err := f.oracleTerms(ctx)
	if err != nil {
		return nil, err
	}
	reads := f.Chain.Reads(now.Head)
	signer, nonce := f.readSigner(reads), f.readNonce(reads, r.Subject)
	if err := reads.All(ctx); err != nil {
		return nil, err
	}
	next, err := f.NonceInLane(ctx, laneOf(r.Subject), r.Nonce, nonce.Value)
	if err != nil {
		return nil, err
	}
	if verdict, rejected := judgeRelay(r, terms, signer.Value, next, now.Time); rejected {
		return nil, flow.RefuseAs(verdict)
	}
	return f.attemptOf(r, terms), nil
}
