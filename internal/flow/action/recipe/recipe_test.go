package recipe

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"
	"golang.org/x/text/encoding/unicode"

	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

const grant = `types = ["Grant(address from, Part[] parts, Terms terms, uint256 nonce, uint64 deadline, bytes data)",
  "Part(address to, uint256 amount)", "Terms(int8 rate, string note)"]
signer = "from"
powers = ["parts.to"]
call = "grant(address from, Part[] parts, int8 terms.rate, uint8 mode = 7, uint256 deadline, bytes signature)"
[nonce]
field = "nonce"
next = "nonces(address from) returns (uint256)"
[time]
expires = "deadline"
lasts = "10m"
[proof]
event = "Granted(address indexed from, string indexed terms.note, uint256, bytes32 id)"
result = ["id"]
`

var alice, bob = common.Address{19: 0xa}, common.Address{19: 0xb}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func grantOf(r *Recipe, parts, rest string) solidity.Value {
	text := `{"from":"` + alice.Hex() + `","nonce":3,"deadline":1000,"parts":` + parts + `,` + rest + `}`
	return must(r.Message.FromJSON("message", must(canon.Parse([]byte(text))), nil))
}

func TestTheBuiltInRecipesAndTheManualsAreSound(t *testing.T) {
	if names := strings.Join(Names(), " "); names != "coin-transfer eas erc20-transfer erc2612 erc2771 erc3009 ocx-price permit2-transfer permit2 safe" {
		t.Errorf("the built-in recipes are %s", names)
	}
	for _, name := range Names() {
		if r, err := Load(name, ""); err != nil || r.Summary() == "" || r.Proof == nil && !r.Coin {
			t.Errorf("%s: %v", name, err)
		}
	}
	blocks := regexp.MustCompile("(?s)```toml\n([^[].*?)```").FindAllSubmatch(must(os.ReadFile("../../../../docs/actions.md")), -1)
	if len(blocks) != 3 {
		t.Errorf("found %d recipes in the manual", len(blocks))
	}
	for _, block := range blocks {
		if _, err := Parse("the manual", string(block[1])); err != nil {
			t.Error(err)
		}
	}
}

func TestARecipeSavedOnWindowsIsTheSameRecipe(t *testing.T) {
	dir := t.TempDir()
	saved := must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(grant, "\n", "\r\n")))
	must(0, os.WriteFile(filepath.Join(dir, "grant.toml"), []byte(saved), 0o600))
	if r, err := Load("grant.toml", dir); err != nil || r.Text != grant {
		t.Errorf("got %v", err)
	}
	if _, err := Load("erc2772", dir); err == nil || !strings.Contains(err.Error(), "built-in recipes are coin-transfer") {
		t.Errorf("an unknown name gives %v", err)
	}
}

func TestAContractsTypeStringCanBePasted(t *testing.T) {
	const types = "Batch(Line[] lines,uint256 id)Line(address payee,uint96 amount)"
	r, err := Parse("", "types = '"+types+"'\npowers = ['lines.payee']\ncall = 'run(Batch batch, bytes signature)'")
	if err != nil || r.Call.Hash() != crypto.Keccak256Hash([]byte("run(((address,uint96)[],uint256),bytes)")) {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestFaultsNameTheirLine(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"uint64 deadline", "uint65 deadline", "line 1: types[1]"},
		{"Terms terms,", "Term terms,", "is not a type"},
		{`"Terms(int8 rate, string note)"`, `"Terms(Grant rate)"`, "is not a type"},
		{`signer = "from"`, `signer = "owner"`, "line 3: signer: is not a field of Grant; choose from from, parts.to"},
		{`signer = "from"`, `signer = "nonce"`, "line 3: signer: must be an address"},
		{`signer = "from"`, `singer = "from"`, "line 3: singer: unknown setting; did you mean signer?"},
		{`powers = ["parts.to"]`, "", "powers: is required"},
		{`["parts.to"]`, `["parts"]`, "line 4: powers[1]: is not a field"},
		{"grant(address from", "grant(address owner", "line 5: call: cannot fill address owner"},
		{"uint256 deadline, bytes", "uint32 deadline, bytes", "line 5: call: has deadline as a uint32, but that field is a uint64"},
		{", bytes signature", "", "line 5: call: must pass the signature"},
		{"mode = 7", "mode = 700", "line 5: call: the value of mode does not fit"},
		{"nonces(address from)", "nonces(uint256 nonce)", "line 8: nonce.next: needs a nonce that is a uint, and must not take it"},
		{" returns (uint256)", "", "line 8: nonce.next: must end in returns"},
		{"returns (uint256)", "returns (uint160 amount, uint48 expiry)", "named nonce if there are several"},
		{"next = \"nonces(address from) returns (uint256)", "used = \"used(address from) returns (bool)", "line 8: nonce.used: must take the nonce"},
		{`"10m"`, `"2s"`, "line 11: time.lasts: must be 10s or more"},
		{`lasts = "10m"`, "", "time.lasts: is required"},
		{`expires = "deadline"`, "", "line 11: time.lasts: needs expires or signed"},
		{"uint256, bytes32 id", "uint256 total, bytes32 id", "line 13: proof.event: cannot fill uint256 total"},
		{`["id"]`, `["id", "uid"]`, "line 14: proof.result: names"},
		{"[nonce]", "[nonce", "line 6"},
	} {
		_, err := Parse("grant.toml", strings.Replace(grant, c.old, c.new, 1))
		if err == nil || !strings.HasPrefix(err.Error(), "grant.toml") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %s for %s: got %v; want %s", c.new, c.old, err, c.want)
		}
	}
	for text, want := range map[string]string{
		"":                                      "call: is required",
		`call = "poke(address)"`:                "a name of its own",
		"call = 'poke()'\n[nonce]\nfield = 'n'": "goes only with types",
	} {
		if _, err := Parse("plain.toml", text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v; want %s", text, err, want)
		}
	}
}

func TestParametersAreFilledByName(t *testing.T) {
	r := must(Parse("", grant))
	in := Inputs{Message: grantOf(r, `[["`+bob.Hex()+`", 5]]`, `"terms":[-1,"hi"],"data":"0x"`), Signature: []byte{0xee}}
	want := crypto.Keccak256([]byte("grant(address,(address,uint256)[],int8,uint8,uint256,bytes)"))[:4]
	for _, word := range []string{"a", "c0", strings.Repeat("f", 64), "7", "3e8", "120", "1", "b", "5", "1", "ee" + strings.Repeat("0", 62)} {
		want = append(want, common.HexToHash(word).Bytes()...)
	}
	if got := must(r.Call.Calldata(in)); string(got) != string(want) {
		t.Errorf("got  %x\nwant %x", got, want)
	}

	emitted := func(contract, from common.Address, note string, free byte) *types.Log {
		return &types.Log{
			Address: contract, Data: append(common.Hash{31: free}.Bytes(), common.Hash{0: 0x1d}.Bytes()...),
			Topics: []common.Hash{
				crypto.Keccak256Hash([]byte("Granted(address,string,uint256,bytes32)")), common.BytesToHash(from[:]), crypto.Keccak256Hash([]byte(note)),
			},
		}
	}
	for log, proves := range map[*types.Log]bool{
		emitted(bob, alice, "hi", 1): true, emitted(bob, alice, "hi", 2): true,
		emitted(alice, alice, "hi", 1): false, emitted(bob, bob, "hi", 1): false, emitted(bob, alice, "ho", 1): false,
	} {
		effect, results, ok := r.Proof.Match(log)
		if !ok || (effect == r.Proof.Effect(bob, in)) != proves || results["id"] != (common.Hash{0: 0x1d}).Hex() {
			t.Errorf("%+v gives %v, %v; should it prove the message: %v", log, results, ok, proves)
		}
	}
}

func TestBounds(t *testing.T) {
	r := must(Parse("", grant))
	read := func(allow string) (bounds Bounds, err error) {
		err = settings.Read("config", "allow = { "+allow+" }", func(root *settings.Table) { bounds = ReadBounds(root, r.Message) })
		return bounds, err
	}
	message := grantOf(r, `[["`+bob.Hex()+`", 5], ["`+alice.Hex()+`", 6]]`, `"terms":[-1,"any"],"data":"0xa9059cbb00"`)
	for allow, want := range map[string]string{
		`parts.to = "any"`: "",
		`parts.to = ["` + alice.Hex() + `", "` + bob.Hex() + `"]`: "",
		`parts.to = ["` + bob.Hex() + `"]`:                        "must be " + bob.Hex(),
		`parts.amount = { max = 6 }`:                              "",
		`parts.amount = { max = "5" }`:                            "must be at most 5",
		`parts.amount = [4, 5]`:                                   "is not one of",
		`terms.rate = { max = 0 }`:                                "",
		`terms.rate = { max = -2 }`:                               "must be at most -2",
		`terms.note = ["all"]`:                                    "must be all",
		`data = { selectors = ["0xa9059cbb"] }`:                   "",
		`data = { selectors = ["0x095ea7b3"] }`:                   "does not start with a selector",
		// Faults of the config.
		`parts.to = []`:                   "allows nothing",
		`parts.to = { max = 1 }`:          "must be a list of values",
		`parts.amount = { max = 1e3 }`:    "must be text in quotes",
		`parts.amont = [1]`:               "did you mean allow.parts.amount?",
		`data = { selectors = ["0x09"] }`: "must be 4 bytes",
	} {
		bounds, err := read(allow)
		if err == nil {
			err = EachLeaf(r.Message, message, "", bounds.Check)
		}
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v; want %q", allow, err, want)
		}
	}
}
