package commands

import (
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/intent"
)

func TestTheManualsPriceIsGoldenVectorA(t *testing.T) {
	t.Parallel()
	expect(t, elsewhere(t, manual(t, "brics.md")), 0,
		`"digest": "0x9e69b1a966860b8fd21c3fac94dca845be6199856bb4112bd781220389e2eae7"`,
		`"signature": "0x00821d1cefada45de05be0fb815a5a45f1183f1070f318e4f7bc269d32123eaa28b34c9e6c80459e4023cf7cd52ecc3b02283fc5030d71a30d1d139c06b2354e01"`,
		`"signer": "0xae3DfFEE97f92db0201d11CB8877C89738353bCE"`)

	const terms = " --obligor A --tenor 90 --features "
	fromWindows := `printf '\xef\xbb\xbf{"size": 1.0,\r\n"leverage": 1}\r\n' > f.json; `
	expect(t, elsewhere(t, fromWindows+"sigrelay score"+terms+"@f.json"), 0, "Probability of default 130 bps")
	expect(t, elsewhere(t, "sigrelay score"+terms+`'{"size":NaN}'`), 2, "--features cannot be read")
	expect(t, elsewhere(t, "sigrelay price --notional 1"+terms+"{}"), 1, "set RISK_ORACLE_PRIVATE_KEY")
}

func TestPublishAPriceAndVerifyItsReceipts(t *testing.T) {
	r := started(t)
	price := []string{"price", "--obligor", "A", "--tenor", "90", "--asof", "1726000000", "--notional", "1,000,000", "--features", `{"size":1.0}`, "--json"}
	offline := result[struct{ Digest string }](t, r.Run(price...), 0)
	published := result[intent.View](t, r.Run(append(price, "--publish")...), 0, `"state": "mined"`)
	rotated := result[client.RotateResult](t, r.Run("receipts", "rotate", "--json"), 0, `"kid": "ed25519-`)

	// The daemon signed the very digest that the offline command gave.
	bundle := expect(t, r.Run("receipts", "export", published.TraceID), 0, offline.Digest).Stdout
	strangers := []string{"SIGRELAY_URL=" + r.API, "TRACE_ID=" + published.TraceID}
	expect(t, elsewhere(t, manual(t, "odin.md"), strangers...), 0, "The bundle is valid", "Signed by "+rotated.KID)
	expect(t, r.Run("receipts", "export", ".."), 1, "no receipts have this trace id")

	r.WriteFile("jwks.json", expect(t, r.Run("receipts", "jwks"), 0).Stdout)
	r.Stop()
	for want, content := range map[string]string{
		`"receipt": 1, "check": "hash"`: strings.Replace(bundle, `"state":"sent"`, `"state":"held"`, 1),
		"a tool has rewritten":          strings.Replace(bundle, `"hop":0`, `"hop":0.0`, 1),
		"the file is empty":             "",
	} {
		expect(t, r.Run("receipts", "verify", r.WriteFile("bundle.json", content), "--jwks", "jwks.json", "--json"), 1, `"valid": false`, want)
	}
}
