package daytwo

import (
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/daemon"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/pgtest"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/webhooktest"
)

// adoptFindings returns check's findings of a level as text.
func adoptFindings(t *testing.T, r *rig.Rig, level check.Level) (text string) {
	t.Helper()
	cfg, err := config.Load(r.WriteConfig())
	adoptMust(t, err)
	findings, err := daemon.Check(t.Context(), cfg, 0)
	adoptMust(t, err)
	for _, finding := range findings {
		if finding.Level == level {
			text += finding.Topic + ": " + finding.Message + "; " + finding.Fix + "\n"
		}
	}
	return text
}

func adoptContains(t *testing.T, text, want string) {
	t.Helper()
	if !strings.Contains(text, want) {
		t.Fatalf("want %q in:\n%s", want, text)
	}
}

func TestAdoptCheckFindsWhatStopsRun(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	at := node.DeployAll()
	edit := func(change func(store.Tx)) func(*testing.T, *rig.Rig) {
		return func(t *testing.T, r *rig.Rig) { adoptEdit(t, r, change) }
	}
	for want, arrange := range map[string]func(*testing.T, *rig.Rig){
		"belongs to chain 5": edit(func(tx store.Tx) { store.Cell[store.Identity]("store.identity").Put(tx, store.Identity{ChainID: 5}) }),
		"upgrade sigrelay":   edit(func(tx store.Tx) { store.Cell[int]("store.format").Put(tx, 99) }),
		"unfinished copy":    edit(func(tx store.Tx) { store.Cell[bool]("store.copying").Put(tx, true) }),
		"seed is damaged":    edit(func(tx store.Tx) { tx.Put("audit.seed", []byte("seed"), []byte("short")) }),
		"the file is damaged": func(t *testing.T, r *rig.Rig) {
			adoptEdit(t, r, func(store.Tx) {})
			adoptMust(t, os.Truncate(filepath.Join(r.DataDir(), store.FileName), 5000))
		},
		"not a directory": func(_ *testing.T, r *rig.Rig) { r.WriteFile("data", "a file in the folder's place") },
		"keys.receipts": func(_ *testing.T, r *rig.Rig) {
			r.Set("keys.receipts", strconv.Quote("file:"+r.WriteFile("seed", "short")))
		},
		"in use": func(t *testing.T, r *rig.Rig) {
			taken, err := net.Listen("tcp", "127.0.0.1:0")
			adoptMust(t, err)
			t.Cleanup(func() { taken.Close() })
			r.Set("api.listen", strconv.Quote(taken.Addr().String()))
		},
	} {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			r := rig.New(t, rig.On(node.With(t)), rig.Deployed(at))
			defer os.RemoveAll(r.DataDir()) // The rig would check it.
			arrange(t, r)
			adoptUnchanged(t, r, func() { adoptContains(t, adoptFindings(t, r, check.Fatal), want) })
			if err := r.Launch(); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("the daemon says %v", err)
			}
		})
	}
}

func TestAdoptWarnsOfARestoredReceiptKeyAndAnUnreadableSecret(t *testing.T) {
	t.Parallel()
	const retired, unreadable = "was retired, and a restored backup has brought it back", "Standard Webhooks libraries may refuse it"
	r := rig.New(t, rig.Append("[[webhooks]]\nsecret = 'file:hook.secret'\nevents = ['alert.halted']\nurl = "+strconv.Quote(string(webhooktest.Start(t).URL))))
	r.WriteFile("hook.secret", "a passphrase that is long, and not base64")
	adoptContains(t, adoptFindings(t, r, check.Warning), "webhooks[1].secret: the webhook's secret is not padded base64")
	if _, err := os.Stat(r.DataDir()); err == nil {
		t.Error("check made the data folder")
	}
	rotate := func() { rig.Decode[client.RotateResult](r.Post("/v1/admin/receipts/rotate", nil), http.StatusOK) }
	r.Start()
	testchain.Eventually(t, "a warning of the secret", func() bool { return strings.Contains(r.Log(), unreadable) })
	backup := r.Get("/v1/admin/backup").Body
	rotate()
	if got := r.Run("check"); got.Exit != 0 || strings.Contains(got.Stdout, retired) {
		t.Fatalf("beside a running daemon, check says %+v", got)
	}
	r.Stop()

	r.WriteFile("data/"+store.FileName, string(backup))
	adoptContains(t, adoptFindings(t, r, check.Warning), retired+"; run `sigrelay receipts rotate`")
	r.Start()
	adoptContains(t, adoptFindings(t, r, check.Warning), retired)
	rotate()
	r.Restart()
	if warnings := strings.Count(r.Log(), retired); warnings != 1 {
		t.Errorf("%d starts warned of the key; want 1", warnings)
	}
}

func TestAdoptAndCheckOnPostgreSQL(t *testing.T) {
	t.Parallel()
	server, r := pgtest.New(t), rig.New(t)
	r.FundSeller()
	r.Start()
	blocked := r.Await(r.Create("/v1/payments", r.OpenTrade(time.Hour).Payment("400000000001", 95)).ID, intent.Held)
	r.Await(r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(1), "type": "KYB_PASS"}).ID, intent.Mined)
	r.AwaitInSync(rig.Wallet(1))
	backup := r.WriteFile("backup.db", string(r.Get("/v1/admin/backup").Body))
	rig.Decode[client.RotateResult](r.Post("/v1/admin/receipts/rotate", nil), http.StatusOK)
	r.Stop()

	r.UsePostgres(server.Pooler(t, "pool_mode=transaction"), "one")
	adoptContains(t, adoptFindings(t, r, check.Fatal), "a pooler in transaction or statement mode")
	prints(t, r.Run("run"), 1, "a pooler in transaction or statement mode")
	r.UsePostgres(server.Pooler(t, "pool_mode=session"), "one")
	adoptContains(t, adoptFindings(t, r, check.Fatal), "db copy --to postgres")
	prints(t, r.Run("db", "copy", "--to", "postgres", "--from", backup), 0, "Warning: the receipt key", "was retired")

	adoptRedeploy(t, r, adoptNewRegistry)
	adoptContains(t, adoptFindings(t, r, check.Fatal), "db adopt")
	if a := adoptRun(t, r, 0, "--dry-run"); a.Adopted || len(a.Replaced) != 2 {
		t.Fatalf("the dry run is %+v", a)
	}
	prints(t, r.Run("db", "check", adoptRun(t, r, 0).Backup), 0, "sound")
	r.Start()
	r.Resume()
	r.AwaitInSync(rig.Wallet(1))
	r.AwaitCode(blocked.ID, intent.Held, "RISK_BLOCKED")
	prints(t, r.Run("check"), 0, "was retired")
	prints(t, r.Run("db", "adopt"), 1, "stop every instance first")
	prints(t, r.Run("db", "check"), 0, "sound")
	r.Stop() // before its pooler
}
