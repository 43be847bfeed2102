package commands

import (
	"encoding/json"
	"net/http"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestAttestExplainAndRevoke(t *testing.T) {
	r := started(t)
	wallet := rig.Wallet(1)
	attest := []string{"attest", "--subject", wallet.String(), "--type", "KYB_PASS", "--uri", "https://example.com/\u202egpj.exe", "--json", "--idempotency-key", "one"}

	view := result[intent.View](t, r.Run(attest...), 0)
	if again := result[intent.View](t, r.Run(attest...), 0, "nothing was added"); view.State != intent.Mined || again.ID != view.ID {
		t.Fatalf("got %+v, then %+v", view, again)
	}
	expect(t, r.Run(append(attest, "--data", "1")...), 1, "IDEMPOTENCY_CONFLICT")
	r.AwaitInSync(wallet)
	id := view.Result.Hash("attestationId").Hex()
	expect(t, r.Run("profile", "show", wallet.String()), 0, "In sync yes", "Score 640 640", "Reasons KYB_PASS KYB_PASS", id, `/\u202egpj.exe`)
	expect(t, r.Run("intents", "show", view.ID.String()), 0, "State mined", view.TxHash.Hex())

	expect(t, r.Run("revoke", id), 0, "State mined")
	if r.AwaitInSync(wallet); r.Committed(wallet).Score >= 640 {
		t.Errorf("the revoked attestation still counts: %+v", r.Committed(wallet))
	}

	first := result[api.IntentPage](t, r.Run("intents", "list", "--limit", "1", "--json"), 0)
	rest := expect(t, r.Run("intents", "list", "--after", first.Next, "--subject", wallet.String()), 0, "attestation.revoke mined")
	if len(first.Intents) != 1 || first.Intents[0].ID != view.ID || strings.Contains(rest.Stdout, view.ID.String()) {
		t.Errorf("the first page is %+v, and the rest\n%s", first, rest.Stdout)
	}
	expect(t, r.Run("intents", "list", "--order", "newest", "--limit", "1"), 0, " profile ", "There are more")
	expect(t, r.Run("intents", "list", "--state", "lost"), 2, "--state must be one of")
}

func TestSetSignAndRefreshAProfile(t *testing.T) {
	r := started(t)
	deal := rig.Deal(1)
	expect(t, r.Run("profile", "set", deal.String(), "--score", "1001", "--tier", "1"), 2, "--score", "the most is 1000")
	expect(t, r.Run("profile", "set", deal.String(), "--score", "720", "--tier", "2", "--reason", "KYB_PASS,DSCR_STRONG"), 0, "State mined")
	shown := result[client.Profile](t, r.Run("--json", "profile", "show", deal.String()), 0)
	if r.Committed(deal).Score != 720 || !shown.Pinned || strings.Join(shown.Committed.Reasons, " ") != "KYB_PASS DSCR_STRONG" {
		t.Fatalf("the chain has %+v, and the command shows %+v", r.Committed(deal), shown)
	}
	expect(t, r.Run("profile", "refresh", deal.String()), 0, "State mined")
	if r.Committed(deal) != r.Evaluated(deal) {
		t.Errorf("after a refresh the chain has %+v", r.Committed(deal))
	}
	expect(t, r.Run("profile", "refresh", deal.String()), 0, "superseded", "NOTHING_TO_DO")

	signed := result[json.RawMessage](t, r.Run("profile", "sign", rig.Wallet(2).String(), "--payload-version", "1"), 0, `"RiskPayload"`)
	answer, err := r.Request(http.MethodPost, "/v1/relay", signed)
	if err != nil {
		t.Fatal(err)
	}
	r.Await(rig.Decode[intent.View](answer, http.StatusAccepted).ID, intent.Mined)
}

func TestWaiting(t *testing.T) {
	r := started(t, rig.Set("chain.finality", "5"))
	attest := []string{"attest", "--subject", rig.Wallet(1).String(), "--type", "NOTE", "--json", "--idempotency-key", "one"}
	r.SetAutomine(false)
	stored := result[intent.View](t, r.Run(append(attest, "--wait", "none")...), 0)
	if stored.State != intent.Queued {
		t.Fatalf("got %+v", stored)
	}
	expect(t, r.Run(append(attest, "--timeout", "2s")...), 1, "not mined after 2s", "do not send it again", stored.ID.String())

	r.Await(stored.ID, intent.Sent)
	r.SetAutomine(true)
	r.Mine(1)
	r.Await(stored.ID, intent.Mined)
	final := slices.Concat(attest, []string{"--wait", "final"})
	expect(t, meanwhile(t, r, final, "is mined", interrupt), 1, "interrupted", `"state": "mined"`)
	expect(t, meanwhile(t, r, final, "is mined", func(*os.Process) error { r.Mine(5); return nil }), 0, `"state": "final"`)
}
