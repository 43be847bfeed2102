package watch

import (
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/base/settings"
)

const (
	contract = "0x5FbDB2315678afecb367f032d93F642f64180aa3"
	alice    = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8"
	bob      = "0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC"
	transfer = "Transfer(address indexed from, address indexed to, uint256 value)"
)

// entry has the event on its line 4, and more from line 5.
func entry(event, more string) string {
	return "[[watches]]\nname = 'w'\ncontract = '" + contract + "'\nevent = '" + event + "'\n" + more + "\n"
}

func parse(text string) (all watches, err error) {
	err = settings.Read("c.toml", text, func(root *settings.Table) { all, _ = readSettings(root, "").(watches) })
	return all, err
}

func mustParse(t *testing.T, text string) *watch {
	t.Helper()
	all, err := parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return all[0]
}

func TestAFaultyWatchIsReportedOnceWithItsLine(t *testing.T) {
	sound := entry(transfer, "")
	for _, c := range []struct{ text, want string }{
		{strings.Replace(sound, "name = 'w'", "", 1), "line 1: watches[1].name: is required"},
		{strings.Replace(sound, "'w'", "'my watch'", 1), "line 2: watches[1].name: must be up to 64"},
		{sound + sound, "line 7: watches[2].name: an earlier watch has this name"},
		{strings.Replace(sound, "0x5F", "0x5f", 1), "line 3: watches[1].contract: the address fails its checksum"},
		{strings.Replace(sound, "[[watches]]", "[watches]", 1), "line 1: watches: each entry must be a table, headed [[watches]]"},
		{entry("", ""), "line 4: watches[1].event: is required"},
		{entry("Transfer", "where = { to = 1 }"), `line 4: watches[1].event: ends where it needs "("`},
		{entry("Set(Order order)", ""), `line 4: watches[1].event: "Order" is not a type`},
		{entry("Set(uint a, uint a)", ""), "line 4: watches[1].event: has two arguments named a"},
		{entry("Set(uint a = 1)", ""), "line 4: watches[1].event: gives a a value"},
		{entry("Set(uint a) anonymous", ""), `line 4: watches[1].event: has "anonymous"`},
		{entry("Set(bool indexed, bool indexed, bool indexed, bool indexed)", ""), "line 4: watches[1].event: has more than 3 indexed"},
		{entry("get() returns (uint)", ""), "line 4: watches[1].event: returns something"},
		{entry(transfer, "from_block = -1"), "line 5: watches[1].from_block: must be a whole number"},
		{entry(transfer, "fromBlock = 1"), "line 5: watches[1].fromBlock: unknown setting; did you mean watches[1].from_block?"},
		{entry(transfer, "where = 'to'"), "line 5: watches[1].where: must be a table"},
		{entry(transfer, "where = { dst = 1 }"), `line 5: watches[1].where.dst: is not an argument of Transfer; choose from ["from" "to" "value"]`},
		{entry(transfer, "where = { to = [] }"), "line 5: watches[1].where.to: is empty"},
		{entry(transfer, "where = { to = '' }"), "line 5: watches[1].where.to: "},
		{entry(transfer, "[watches.where]\nto = [\n'"+alice+"',\n'0x12']"), "line 8: watches[1].where.to[2]: "},
		{entry(transfer, "where = { value = -1 }"), "line 5: watches[1].where.value: does not fit in a uint256"},
		{entry(transfer, "where = { value = 1.5 }"), "line 5: watches[1].where.value: must be text in quotes, a whole number"},
		{entry(transfer, "where = { value = { min = 1 } }"), "line 5: watches[1].where.value: must be text in quotes, a whole number"},
		{entry("Set(bytes2 tag)", "where = { tag = 0x1234 }"), "line 5: watches[1].where.tag: must be a value of type bytes2, in quotes"},
		{entry("Set(uint[] ids)", "where = { ids = [1] }"), "line 5: watches[1].where.ids[1]: is an array or a tuple"},
	} {
		if _, err := parse(c.text); err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%s\ngot  %v\nwant %s", c.text, err, c.want)
		}
	}
}

func TestOnlyWhatChoosesLogsChangesTheFingerprint(t *testing.T) {
	const where = "where = { to = '" + alice + "', value = 16 }"
	before := mustParse(t, entry(transfer, where)).fingerprint
	for text, changes := range map[string]bool{
		entry("event Transfer( address indexed src, address indexed to, uint value );", where): false,
		entry(transfer, "where = { value = '0x10', to = ['"+strings.ToLower(alice)+"'] }"):     false,
		entry(transfer, "where = { from = '"+alice+"', value = 16 }"):                          true,
		entry(transfer, where+"\nfrom_block = 0"):                                              true,
		entry(strings.Replace(transfer, "value", "indexed value", 1), where):                   true,
		strings.Replace(entry(transfer, where), contract, bob, 1):                              true,
	} {
		if got := mustParse(t, text).fingerprint != before; got != changes {
			t.Errorf("%s\nchanges it: %t", text, got)
		}
	}
}
