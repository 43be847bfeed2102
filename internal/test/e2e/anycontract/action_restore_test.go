package anycontract

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain/makers"
)

func TestARestoredStoreRepeatsNothingWithoutAPerson(t *testing.T) {
	t.Parallel()
	for name, copyOf := range map[string]func(w *actionWorld, file string) []byte{
		"a backup": func(w *actionWorld, _ string) []byte { return w.Get("/v1/admin/backup").Body },
		"a plain copy": func(w *actionWorld, file string) []byte {
			w.Stop()
			defer w.Start()
			content, err := os.ReadFile(file)
			if err != nil {
				w.t.Fatal(err)
			}
			return content
		},
	} {
		t.Run(name, func(t *testing.T) {
			w := newActionWorld(t, "plain", "erc3009", "eas")
			w.Start()
			admin := func(what string) {
				rig.Decode[rig.Body](w.Post("/v1/admin/"+what, rig.Body{"reason": "upkeep"}), http.StatusOK)
			}
			admin("pause")
			plain, attestation := w.ask("plain", daemonSigns), w.ask("eas", daemonSigns)
			drawn, second := w.ask("erc3009", daemonSigns), w.ask("eas", daemonSigns)
			refused := w.ask("plain", daemonSigns)
			old := copyOf(w, filepath.Join(w.DataDir(), store.FileName))
			rig.Decode[rig.Body](w.decide(refused.id, "reject", rig.Body{}), http.StatusOK)
			admin("resume")
			w.landOnce(plain, attestation, drawn, second)

			w.Stop()
			w.WriteFile(filepath.Join("data", store.FileName), string(old))
			w.Start()
			if pause := w.Status().Pause; pause == nil || !strings.Contains(pause.Reason, "restored") {
				t.Fatalf("the pause is %+v; want one that tells of the restore", pause)
			}
			w.Await(drawn.id, intent.Mined) // Its nonce is in the request, so the chain shows its outcome.
			admin("resume")
			w.landOnce()
			for _, call := range []actionCall{plain, attestation, second, refused} {
				w.AwaitCode(call.id, intent.Held, "RESTORED")
			}
			w.decide(plain.id, "cancel", rig.Body{}).Refused(http.StatusConflict, "ALREADY_SIGNED")
			rig.Decode[rig.Body](w.decide(refused.id, "approve", rig.Body{}), http.StatusOK)
			w.landOnce(refused)

			// Neither a restart nor a key that was used while the daemon ran is a restore.
			w.Transfer(devnet.Account(devnet.Sender1), makers.Party, plenty)
			w.CatchUp()
			if w.Restart(); w.Status().Paused {
				t.Errorf("a restart paused the daemon: %+v", w.Status().Pause)
			}
		})
	}
}
