package commands

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestCommandsWarnOfWhatMeansSomethingElse(t *testing.T) {
	r := started(t)
	one := []string{"attest", "--subject", rig.Wallet(1).String(), "--type", "KYB_PASS", "--data", "0"}
	file := []string{"attest", "--file", r.WriteFile("rows.csv", "subject,type,data\n"+rig.Wallet(2).String()+",NOI,5\n")}
	terms := []string{"--obligor", "A", "--tenor", "90", "--asof", "1726000000", "--features", `{"country_risk":1}`}
	for _, c := range []struct {
		args []string
		name string
	}{
		{one, "KYB_PASS"}, {append(one, "--dry-run"), "KYB_PASS"}, {file, "NOI_USD6"}, {append(file, "--dry-run"), "NOI_USD6"},
		{slices.Concat([]string{"score"}, terms), "countryRisk"},
		{slices.Concat([]string{"price", "--notional", "1"}, terms), "countryRisk"},
		{slices.Concat([]string{"price", "--notional", "1", "--publish"}, terms), "countryRisk"},
	} {
		output := r.Run(append(c.args, "--json")...)
		listed := result[struct{ Warnings []json.RawMessage }](t, output, 0).Warnings
		if len(listed) != 1 || !strings.Contains(string(listed[0]), c.name) || strings.Count(output.Stderr, "Warning: ") != 1 || !strings.Contains(output.Stderr, c.name) {
			t.Errorf("%q did not warn once of %s:\n%s%s", c.args, c.name, output.Stdout, output.Stderr)
		}
	}
}
