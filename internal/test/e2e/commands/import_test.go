package commands

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/importer"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func sample(t *testing.T, name string) string {
	t.Helper()
	path, err := filepath.Abs("../../../../testdata/import/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAFileIsImportedOnceHoweverItIsSaved(t *testing.T) {
	r := started(t)
	expect(t, r.Run("attest", "--file", sample(t, "faulty.csv")), 1, "nothing was sent", "line 4, column data", "line 8, column uri")
	expect(t, r.Run("attest", "--file", sample(t, "spreadsheet.csv"), "--dry-run"), 0, "DSCR_BPS 13500 2037-06-30T00:00:00Z", "Nothing was sent")
	expired := fmt.Sprintf("subject,type,expiresAt\n%s,NOTE,\n%s,NOTE,2020-01-01\n", rig.Wallet(1), rig.Wallet(2))
	expect(t, r.Run("attest", "--file", r.WriteFile("expired.csv", expired)), 1, "line 3, column expiresAt", "has passed")
	if sent := r.Intents(""); len(sent) > 0 {
		t.Fatalf("sent %+v", sent)
	}

	expect(t, r.Run("attest", "--file", sample(t, "spreadsheet.csv")), 0, "New 4 Already known 0 Intents 4 mined")
	piped := "sigrelay attest --file - < " + sample(t, "attestations.jsonl")
	expect(t, elsewhere(t, piped, "SIGRELAY_URL="+r.API, "SIGRELAY_TOKEN="+rig.Token), 0, "New 0 Already known 4")
	expect(t, r.Run("attest", "--file", sample(t, "attestations.csv"), "--idempotency-key", "second", "--wait", "none"), 0, "New 4")
	if got := len(r.Intents("kind=attestation")); got != 8 {
		t.Errorf("there are %d attestations; want 8", got)
	}
}

func TestAnInterruptedImportGoesOnInOrder(t *testing.T) {
	const subjects, rows = 3, 24
	r := started(t, rig.Set("relayer.max_queue", "12"))
	var file strings.Builder
	file.WriteString("subject,type,data\n")
	for i := range rows {
		fmt.Fprintf(&file, "%s,DSCR_BPS,%d\n", rig.Wallet(i%subjects), 10_000+i)
	}
	args := []string{"attest", "--file", r.WriteFile("rows.csv", file.String()), "--json"}

	r.SetAutomine(false)
	result[importer.Summary](t, meanwhile(t, r, args, "QUEUE_FULL", interrupt), 1, "Run the same command again")
	summary := result[importer.Summary](t, meanwhile(t, r, args, "QUEUE_FULL", func(*os.Process) error {
		r.SetAutomine(true)
		r.Mine(1)
		return nil
	}), 0)
	if landed := summary.States[client.Mined] + summary.States[client.Final]; summary.Known != 12 || summary.New != 12 || landed != rows {
		t.Fatalf("got %+v", summary)
	}
	if got := len(r.Intents("kind=attestation")); got != rows {
		t.Errorf("there are %d attestations; want %d", got, rows)
	}
	for i, row := range summary.Results[subjects:] {
		if before := summary.Results[i].Intent; before.ID > row.Intent.ID || before.Block > row.Intent.Block {
			t.Errorf("line %d overtook line %d", row.Line, summary.Results[i].Line)
		}
	}
	expect(t, r.Run("profile", "show", rig.Wallet(0).String()), 0, fmt.Sprintf("DSCR_BPS %d", 10_000+rows-subjects))
}

func TestRowsThatHaveExpiredOnTheChain(t *testing.T) {
	r := started(t, rig.Append(`[[api.tokens]]
name = "issuer"
token = "file:account-0.key"
scopes = ["attest"]`))
	tomorrow := time.Now().Add(24 * time.Hour).Unix()
	imported := fmt.Sprintf("subject,type,expiresAt\n%s,A,%d\n", rig.Wallet(0), tomorrow)
	expect(t, r.Run("attest", "--file", r.WriteFile("rows.csv", imported)), 0, "New 1")
	r.JumpTime(48 * time.Hour)
	r.Mine(1)
	r.CatchUp()
	expect(t, r.Run("attest", "--file", r.WriteFile("rows.csv", imported+rig.Wallet(0).String()+",A,\n")), 0, "New 1 Already known 1")

	path := r.WriteFile("rows.csv", imported+fmt.Sprintf("%[1]s,A,%[3]d\n%[1]s,B,\n%[2]s,A,\n", rig.Wallet(1), rig.Wallet(2), tomorrow))
	expect(t, r.Run("attest", "--file", path), 1, "nothing was sent: line 3, column expiresAt")

	// This token cannot read the chain's time, so the fault shows only as the row is sent.
	blind := []string{"SIGRELAY_URL=" + r.API, "SIGRELAY_TOKEN=" + read(t, r.Dir, "account-0.key")}
	expect(t, elsewhere(t, "sigrelay attest --wait none --file "+path, blind...), 1,
		"New 1 Already known 1 Refused 1 Not sent 1", "line 3 is refused", "2 of 4 rows were not attested")
}
