package console

import (
	"encoding/base64"
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestAnEnvelopesIntentHasATimelineInEitherDialect(t *testing.T) {
	sender := ope.NewSigner(ope.Seed{1})
	allowed := rig.Append(fmt.Sprintf("[[odin.senders]]\nkey = %q\nscopes = [\"attest\"]\n", base64.RawURLEncoding.EncodeToString(sender.PublicKey())))
	payload := canon.Object{"action": canon.String("attestation"), "subject": canon.String(rig.Deal(1).String()), "type": canon.String("KYB_PASS")}
	for _, dialect := range []string{`"spec"`, `"gateway"`} {
		t.Run(dialect, func(t *testing.T) {
			t.Parallel()
			r, p := start(t, allowed, rig.Set("odin.dialect", dialect))
			answer, err := r.Request(http.MethodPost, "/v1/odin/envelope", sender.Seal("order-1", time.Now(), payload))
			if err != nil {
				t.Fatal(err)
			}
			id := rig.Decode[struct {
				Intent intent.ID `json:"intent_id"`
			}](answer, http.StatusOK).Intent
			p.signIn(rig.Token)
			p.visit("#/intents/" + r.Await(id, intent.Mined).ID.String())
			p.await(".timeline", "queued", "sent", "mined")
			p.await("[aria-label=Intent]", "order-1")
		})
	}
}
