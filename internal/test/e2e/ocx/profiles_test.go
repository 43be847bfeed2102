package ocx

import (
	"encoding/json"
	"net/http"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestOwnScoresPinASubjectUntilItIsRefreshed(t *testing.T) {
	w := startWorld(t)
	w.passKYB()
	evidence := []common.Hash{{1}, {2}}
	for subject, c := range map[ocx.Subject]struct {
		body rig.Body
		want ocx.Profile
	}{
		wallet: {rig.Body{"version": 1, "score": 111, "riskTier": 5}, ocx.Profile{Score: 111, RiskTier: 5}},
		deal: {
			rig.Body{"score": "900", "riskTier": 3, "confidenceBps": 8000, "modelId": "OURS", "reasons": []string{kyb}, "evidence": evidence},
			ocx.Profile{
				Score: 900, RiskTier: 3, ConfidenceBps: 8000, ModelID: ocx.Label("OURS"),
				ReasonsHash: ocx.HashList([]common.Hash{ocx.Label(kyb)}), EvidenceHash: ocx.HashList(evidence),
			},
		},
	} {
		c.body["subject"] = subject
		w.Await(w.Create("/v1/profiles", c.body).ID, intent.Mined)
		if got := w.Committed(subject); got != c.want {
			t.Errorf("the registry holds %+v; want %+v", got, c.want)
		}
	}
	bystander := rig.Wallet(2)
	w.Await(w.refresh(bystander), intent.Mined)
	w.costsNoGas(func() {
		for _, subject := range bothLanes {
			w.rivalAttests(statement(subject, sponsor, 0))
		}
		w.Restart()
		w.awaitSweep(bystander)
	})
	e := w.explain(deal)
	if !e.Pinned || e.InSync || e.Committed.Score != 900 || e.Evaluated.Score != 730 {
		t.Errorf("the pinned subject is explained as %+v", e)
	}
	equal(t, "the pinned reasons", e.Committed.Reasons, kyb)

	for _, subject := range bothLanes {
		w.Await(w.refresh(subject), intent.Mined)
		w.rivalAttests(statement(subject, noi, 1))
	}
	w.awaitScores(780, 810)
}

func TestOwnScoresOutOfBoundsAreRefused(t *testing.T) {
	w := startWorld(t)
	for name, body := range map[string]rig.Body{
		"score":         {"subject": wallet, "score": 1001, "riskTier": 1},
		"riskTier":      {"subject": wallet, "score": 1, "riskTier": 4},
		"confidenceBps": {"subject": wallet, "score": 1, "riskTier": 1, "confidenceBps": 10001},
		"version":       {"subject": deal, "version": 1, "score": 1, "riskTier": 1},
		"modelId":       {"subject": wallet, "version": 1, "score": 1, "riskTier": 1, "modelId": "OURS"},
		"subject":       {"subject": common.Address{}, "score": 1, "riskTier": 1},
	} {
		if got := w.Post("/v1/profiles", body).Refused(http.StatusBadRequest, "INVALID_FIELD").Field; got != name {
			t.Errorf("the refusal names %s; want %s", got, name)
		}
	}
	if w.explain(wallet).Tracked || len(w.Intents("")) > 0 {
		t.Error("a refused request left something behind")
	}
}

func TestAReorgBringsNoReplacedScoreBack(t *testing.T) {
	w := startWorld(t)
	w.Mine(1)
	pool := w.withhold()
	var older, newer intent.ID
	w.together(func() { older, newer = w.set(wallet, 100), w.set(wallet, 200) })
	signed := pool.await(1)[0]
	w.together(func() {
		w.Rollback(1)
		w.submit(signed)
		w.Mine(1)
		pool.Remove()
	})
	w.Await(newer, intent.Mined)
	w.awaitIdle()
	equal(t, "commits", w.scores(wallet), 200)
	w.AwaitCode(older, intent.Superseded, intent.CodeReplaced)
}

func TestSignedPayloadsAreForTheCallerToSubmit(t *testing.T) {
	w := newWorld(t)
	for _, subject := range bothLanes {
		w.rivalAttests(statement(subject, kyb, 0))
	}
	w.startAtNextBlock()
	w.costsNoGas(func() {
		for _, c := range []struct {
			subject ocx.Subject
			body    rig.Body
			want    ocx.Profile
		}{
			{wallet, rig.Body{"version": 1}, ocx.Profile{Score: 640, RiskTier: 1}},
			{wallet, nil, w.Evaluated(wallet)},
			{deal, nil, w.Evaluated(deal)},
		} {
			signed := rig.Decode[struct {
				Type      string
				Payload   json.RawMessage
				Signature hexutil.Bytes
			}](w.Post("/v1/profiles/"+c.subject.String()+"/sign", c.body), http.StatusOK)
			payload, err := field.Parse(signed.Payload)
			if err != nil {
				t.Fatal(err)
			}
			w.Send(stranger, w.At.CreditRegistry, ocx.ReadCommit(signed.Type, payload).Calldata(signed.Signature))
			if got := w.Committed(c.subject); got != c.want {
				t.Errorf("%s stored %+v; want %+v", signed.Type, got, c.want)
			}
		}
	})
	w.Post("/v1/profiles/"+deal.String()+"/sign", rig.Body{"version": 1}).Refused(http.StatusBadRequest, "INVALID_FIELD")
}

func profileOf(v *client.ProfileValues) ocx.Profile {
	hash := func(h client.Hash) common.Hash { return common.HexToHash(string(h)) }
	return ocx.Profile{
		Score: uint16(v.Score), RiskTier: uint8(v.RiskTier), ConfidenceBps: uint16(v.ConfidenceBps),
		ModelID: hash(v.ModelID), ReasonsHash: hash(v.ReasonsHash), EvidenceHash: hash(v.EvidenceHash),
	}
}

func TestAProfileIsExplained(t *testing.T) {
	w := startWorld(t)
	if e := w.explain(deal); e.Committed != nil || e.Evaluated.Score != 480 || e.InSync || e.Tracked {
		t.Errorf("an unknown subject is explained as %+v", e)
	}
	for subject, reasons := range map[ocx.Subject][]string{wallet: {kyb, "DSCR_MID"}, deal: {"SUBJECT_MODE", kyb, "DSCR_MID"}} {
		ratio := statement(subject, dscr, 12000)
		ratio.URI, ratio.DataHash, ratio.ExpiresAt = "ipfs://report", common.Hash{7}, w.Head().Time+86400
		ids := []common.Hash{w.rivalAttests(statement(subject, kyb, 0)), w.rivalAttests(ratio)}
		w.AwaitInSync(subject)
		issued := w.attestations(subject, rival.Address())

		e := w.explain(subject)
		if !e.InSync || !e.Tracked || e.Pinned || e.Committed.LastUpdated == 0 {
			t.Errorf("%s is explained as %+v", subject, e)
		}
		for _, view := range []*client.ProfileValues{e.Committed, e.Evaluated} {
			if profileOf(view) != w.Committed(subject) || view.Model != "RISK_V2_2026_02_15" {
				t.Errorf("the profile is shown as %+v", view)
			}
			equal(t, "reasons", view.Reasons, reasons...)
			equal(t, "evidence", view.Evidence,
				client.Evidence{ID: wire.Hash(ids[0]), Type: kyb, Data: "0", Issuer: wire.Address(rival.Address()), IssuedAt: issued[0].IssuedAt},
				client.Evidence{
					ID: wire.Hash(ids[1]), Type: dscr, Data: "12000", Amount: "a ratio of 1.2", DataHash: wire.Hash(ratio.DataHash), URI: ratio.URI,
					Issuer: wire.Address(rival.Address()), IssuedAt: issued[1].IssuedAt, ExpiresAt: ratio.ExpiresAt,
				})
		}
	}
}
