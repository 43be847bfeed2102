package commands

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/cli/revoker"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func validOnChain(r *rig.Rig) (valid int) {
	registry := bindings.NewAttestationRegistry()
	for _, a := range r.Attested() {
		if testchain.Read(r.Node, r.At.AttestationRegistry, registry.PackIsValid(a.ID), registry.UnpackIsValid) {
			valid++
		}
	}
	return valid
}

func TestABookIsImportedAgainAndRevokedByFilter(t *testing.T) {
	r := started(t, rig.Set("keys.oracle", ""))
	rows := "subject,type,data\n"
	for i := range 3 {
		rows += fmt.Sprintf("%s,Site visit,1\n%[1]s,NOI_USD6,250000000000\n", rig.Wallet(i))
	}
	expect(t, r.Run("attest", "--file", r.WriteFile("book.csv", rows)), 0, "New 6")
	expect(t, r.Run("attestations", "list", "--subject", rig.Wallet(1).String()), 0, "Site visit 1 valid", "250000000000 ($250,000) valid")
	if got := r.Intents("kind=attestation&subject=" + rig.Wallet(0).String())[0].Details["type"]; got != "Site visit" {
		t.Errorf("the intent's type is %s", got)
	}

	// The store is lost, and with it the rows' idempotency keys.
	r.Stop()
	if err := os.RemoveAll(r.DataDir()); err != nil {
		t.Fatal(err)
	}
	r.Start()
	again := []string{"attest", "--skip-existing", "--file", r.WriteFile("more.csv", rows+rig.Wallet(3).String()+",Site visit,1\n")}
	expect(t, r.Run(append(again, "--dry-run")...), 0, "Left out, as the registry has them: 6")
	expect(t, r.Run(again...), 0, "New 1", "Already attested 6")

	revoke := func(more string) []string {
		return append([]string{"attestations", "revoke"}, strings.Split(more, " ")...)
	}
	expect(t, r.Run(revoke("--reason restated")...), 2, "at least one of")
	expect(t, r.Run(revoke("--type NOI_USD6")...), 2, "--reason")
	expect(t, r.Run(revoke("--type NOI_USD6 --issuer= --reason restated")...), 2, "--issuer needs a value")
	expect(t, r.Run(revoke("--type NOI_USD6 --dry-run")...), 0, "To revoke: 3")
	issuer := devnet.Account(devnet.Issuer).Address()
	sent := r.Nonce(issuer)
	r.SetAutomine(false)
	incomes := revoke("--type NOI_USD6 --reason restated --json")
	expect(t, meanwhile(t, r, incomes, "Sending: 3 of 3", interrupt), 1, "Run the same command again")
	second := result[revoker.Summary](t, meanwhile(t, r, incomes, "Sending: 3 of 3", func(*os.Process) error {
		r.SetAutomine(true)
		r.Mine(1)
		return nil
	}), 0)
	if valid, paid := validOnChain(r), r.Nonce(issuer)-sent; second.Revoked != 3 || valid != 4 || paid != 3 || second.Attestations[0].Intent.Details["reason"] != "restated" {
		t.Errorf("%d are valid after %d transactions, and the second run says %+v", valid, paid, second)
	}

	last := result[client.AttestationPage](t, r.Run("attestations", "list", "--subject", rig.Wallet(3).String(), "--json"), 0).Attestations[0]
	stolen := fmt.Sprintf("--issuer %s --reason stolen --key ", issuer)
	expect(t, r.Run(revoke(stolen+r.KeyRef(devnet.User3))...), 1, "its issuer or the registry's admin", "NotRevocable")
	expect(t, r.Run(revoke(fmt.Sprint(stolen, r.KeyRef(devnet.Admin), " --from-block ", last.Block))...), 0, "Matched 1 Revoked 1")
	expect(t, r.Run(revoke(stolen+r.KeyRef(devnet.Admin))...), 0, "Matched 3 Revoked 3")
	if valid := validOnChain(r); valid != 0 {
		t.Errorf("%d are still valid", valid)
	}
}
