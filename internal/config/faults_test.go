package config

import (
	"strings"
	"testing"
)

func TestFaultsNameTheLineTheSettingAndTheFix(t *testing.T) {
	const (
		token   = "[[api.tokens]]\nname = 'a'\ntoken = 'env:A'\nscopes = ['read']\n"
		address = "'0x5FbDB2315678afecb367f032d93F642f64180aa3'"
		hook    = "[[webhooks]]\nsecret = 'env:A'\nurl = 'http://127.0.0.1:9000'\n"
		sender  = "[[odin.senders]]\nscopes = 'read'\nkey = '__________________________________________8'\n"
	)
	for _, c := range []struct{ added, want string }{
		{"confirmation = 1", "line 4: chain.confirmation: unknown setting; did you mean chain.confirmations?"},
		{"Poll-Interval = '1s'", "did you mean chain.poll_interval?"},
		{"data_dir = 'x'", "line 4: chain.data_dir: unknown setting; it belongs at the top of the file"},
		{"max_batch = 1", "it belongs under [relayer]"},
		{"explorer = 'javascript:alert(1)'", "line 4: chain.explorer: must be a block explorer's address"},
		{"explorer = 'explorer.example'", "must be a block explorer's address"},
		{"explorer = 'https://explorer.example/?key=1'", "with no password or query"},
		{"zzz = 1", "use one of confirmations, explorer, finality, id,"},
		{"[relay]\nx = 1", "line 4: relay: unknown setting; did you mean relayer?"},
		{token + "[[api.tokens]]\nname = 'b'\ntoken = 'env:B'\nscopes = 'pay'\nscope = 1", "line 12: api.tokens[2].scope: unknown setting"},
		{"id = 2", "line 4: id: not valid TOML"},
		{"timeout = 5s", "line 4: timeout: not valid TOML"},
		{"timeout = “5s”", "straight quotes"},
		{"timeout =\u00a0'5s'", "line 4: timeout: not valid TOML: found U+00A0, a special space"},
		{"timeout = 5", "line 4: chain.timeout: must be a duration"},
		{"timeout = '0s'", "at least 1ms"},
		{"confirmations = -1", "chain.confirmations: must be a whole number from 0 to 1000000"},
		{"start_block = 12.000", "chain.start_block: must be a whole number, 0 or more"},
		{"finality = 'latest'", `chain.finality: must be "finalized", "safe" or a number`},
		{"[contracts]\nescrow = '0x12'", "line 5: contracts.escrow: must be an address"},
		{"[contracts]\nescrow = " + strings.Trim(address, "'"), "straight quotes"},
		{"[contracts]\nescrow = " + strings.Replace(address, "F", "f", 1), "fails its checksum"},
		{"[contracts]\nescrow = '" + zeroAddress + "'", "is the zero address"},
		{"[contracts]\nrisk_engine = " + address + "\nescrow = " + address, "line 6: contracts.escrow: has the same address as contracts.risk_engine"},
		{"[keys]\nsenders = [\n'env:A',\n'',\n]", "line 7: keys.senders[2]: is empty"},
		{"[keys]\noracle = 1", "keys.oracle: must be text in quotes"},
		{"[keys]\noracle = \"file:C:\\keys\"", "single quotes"},
		{"[relayer]\nmax_fee_gwei = 0", "relayer.max_fee_gwei: must be above 0"},
		{"[relayer]\nmax_spend_per_day = '1,000'", "relayer.max_spend_per_day: must be a number"},
		{"[relayer]\nmax_spend_per_day = true", "relayer.max_spend_per_day: must be a number"},
		{"[relayer]\nmax_batch = 0", "relayer.max_batch: must be a whole number, 1 or more"},
		{"[escrow]\nauto_release_below = 300", "from 0 to 100"},
		{"[[escrow]]", "line 4: escrow: must be a table, headed [escrow]"},
		{"[api]\nlisten = 'http://localhost:3000'", "api.listen: must be a host and a port"},
		{"[api]\npublic_price = 'no'", "must be true or false"},
		{"[api.tokens]\nname = 'a'", "line 4: api.tokens: each entry must be a table, headed [[api.tokens]]"},
		{"[api]\ntokens = [\n{name = 'a', token = 'env:A', scopes = ['write']}]", "line 6: api.tokens[1].scopes[1]: is not a scope"},
		{token + "[[api.tokens]]\nname = 'b'\ntoken = 'env:B'", "line 8: api.tokens[2].scopes: is required"},
		{token + strings.Replace(token, "env:A", "env:B", 1), "api.tokens[2].name: an earlier token has this name"},
		{token + strings.Replace(token, "'a'", "'b'", 1), "api.tokens[2].token: an earlier token has this secret"},
		{strings.Replace(sender, "___", "", 1), "odin.senders[1].key: must be an Ed25519 public key"},
		{"[odin]\ndialect = 'reference'", `odin.dialect: must be "spec" or "gateway"`},
		{sender + sender, "odin.senders[2].key: an earlier sender has this key"},
		{"[[webhooks]]\nurl = 'http://127.0.0.1:9000'", "line 4: webhooks[1].secret: is required"},
		{strings.Replace(hook, "http://", "", 1), "line 6: webhooks[1].url: must be a URL that starts with http://"},
		{hook + hook, "line 9: webhooks[2].url: an earlier webhook has this URL"},
		{hook + "events = ['alert.*', 'intent.done']", "line 7: webhooks[1].events[2]: is not an event"},
		{hook + "events = []", "webhooks[1].events: is empty"},
		{"[api]\ntls_cert = 'cert.pem'", "line 4: api.tls_key: is required"},
		{"[api]\ntls_cert = 'cert.pem'\ntls_key = 'env:KEY'", "line 6: api.tls_key: must be the path of a file"},
		{"[store]\npostgres = 'postgres://127.0.0.1/db'", `line 5: store.postgres: must be "env:NAME" or "file:PATH"`},
		{"[store]\nname = 'My relayer'", "line 5: store.name: must be up to 40 lower-case letters"},
		{"[keys]\noracle = 'remote:0x1@http://127.0.0.1:9000'", "line 5: keys.oracle: must be \"remote:ADDRESS@URL\""},
		{"[keys]\npricing = 'remote:" + zeroAddress + "@http://127.0.0.1:9000'", "line 5: keys.pricing: must be a local key"},
	} {
		_, err := parseText("sigrelay.toml", minimal+c.added)
		if err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%q\n got %v\nwant one fault with %q", c.added, err, c.want)
		}
	}
}

func TestAllFaultsComeAtOnceInOrder(t *testing.T) {
	_, err := parseText("c.toml", "[store]\nretension = '1h'\n[chain]\nrpc = []\n")
	want := `c.toml, line 2: store.retension: unknown setting; did you mean store.retention?
c.toml, line 3: chain.id: is required, as in id = 31337
c.toml, line 4: chain.rpc: is required, as in rpc = ["http://127.0.0.1:8545"]`
	if err == nil || err.Error() != want {
		t.Fatalf("got:\n%v\nwant:\n%s", err, want)
	}
}

func TestMisplacedSecretsAreNotRepeated(t *testing.T) {
	for _, value := range []string{"0x" + strings.Repeat("c0ffee12", 8), strings.Repeat("c0ffee12", 8), "node.example/v3/c0ffee12", "0xc0ffee12c0ffee12c0ffee12"} {
		for _, line := range []string{
			"[keys]\noracle = 'X'", "[keys]\noracle = X", "[keys]\npassword = 'X'", "[keys]\nsenders = ['X']", "[keys]\noracle = 'X",
			"[contracts]\nescrow = 'X'", "[[api.tokens]]\ntoken = 'X'", "[chain]\nrpc = ['X']", "[chain]\nrpc = 'ftp://X'",
			"[[webhooks]]\nurl = 'X'", "[[webhooks]]\nsecret = 'X'", "[store]\npostgres = 'X'", "[keys]\noracle = 'remote:X@X'",
		} {
			text := strings.Replace(line, "X", value, 1)
			if _, err := parseText("c.toml", text); err == nil || !strings.Contains(err.Error(), "line 2") || strings.Contains(err.Error(), "c0ffee") {
				t.Errorf("%q: %v", text, err)
			}
		}
	}
}
