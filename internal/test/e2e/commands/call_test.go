package commands

import (
	"fmt"
	"testing"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestCallFromARecipeThatWasPrinted(t *testing.T) {
	t.Parallel()
	r := rig.New(t)
	expect(t, r.Run("recipes", "list"), 0, "erc2612 ERC-2612 permits", "ocx-price")
	r.WriteFile("permit.toml", expect(t, r.Run("recipes", "show", "erc2612"), 0, "[proof]").Stdout)
	expect(t, r.Run("recipes", "show", r.WriteFile("mint.toml", "# Mints.\ncall = 'mint(address to, uint257 amount)'")), 1, "mint.toml, line 2: call")
	r.WriteFile("mint.toml", "call = 'mint(address to, uint256 amount)'")
	rig.Append(fmt.Sprintf(`[[actions]]
name = "permit"
recipe = "permit.toml"
contract = "%[1]s"
key = %[2]q
allow = { spender = "any", value = { max = 100 } }

[[actions]]
name = "mint"
recipe = "mint.toml"
contract = "%[1]s"
allow = { to = "any" }
`, r.At.Token, r.KeyRef(devnet.User3)))(r)
	r.Start()

	message := func(value string) string { return fmt.Sprintf(`{"spender": "%s", "value": %s}`, rig.Wallet(1), value) }
	fromWindows := "@" + r.WriteFile("message.json", "\uFEFF"+message("100")+"\r\n")
	result[intent.View](t, r.Run("call", "permit", "--message", fromWindows, "--json"), 0, `"state": "mined"`, `"reference": "permit"`)
	expect(t, r.Run("call", "mint", "--args", fmt.Sprintf(`["%s", "7"]`, rig.Wallet(1))), 0, "State mined")

	expect(t, r.Run("call", "permit", "--message", message("101")), 1, "message.value must be at most 100")
	expect(t, r.Run("call", "permit", "--message", message("1.5")), 2, "--message: value")
	expect(t, r.Run("call", "permit", "--message", "{"), 2, "--message is not JSON")
	expect(t, r.Run("call", "permit", "--args", "[]"), 2, "--args")
	expect(t, r.Run("call", "permit", "--message", "@none.json"), 2, "--message names a file")
	expect(t, r.Run("call", "permits"), 1, `no action named "permits"`)
	expect(t, r.Run("call", "../status"), 2, "NAME must be")
	if made := r.Intents("kind=action"); len(made) != 2 {
		t.Errorf("there are %d intents; want 2", len(made))
	}
}
