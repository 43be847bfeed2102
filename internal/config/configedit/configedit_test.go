package configedit

import (
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/pelletier/go-toml/v2"
)

const minimal = "[chain]\nid = 1\nrpc = \"http://127.0.0.1:1\"\n"

var startBlock = Setting{Table: "chain", Name: "start_block", Value: "7"}

func TestEditsKeepEverythingElse(t *testing.T) {
	for name, c := range map[string]struct{ before, after string }{
		"replaces a value":           {"[chain]\n  start_block\t=  0 # ours\n", "[chain]\n  start_block\t=  7 # ours\n"},
		"replaces several lines":     {"[chain]\nstart_block = [\n1, # one\n] # end\nid = 1\n", "[chain]\nstart_block = 7 # end\nid = 1\n"},
		"replaces under quoted keys": {"[ \"chain\" ]\n'start_block'=0\n", "[ \"chain\" ]\n'start_block'=7\n"},
		"adds after the last":        {"[chain]\nid = 1 # main\n\n# Keys\n[keys]\n", "[chain]\nid = 1 # main\nstart_block = 7\n\n# Keys\n[keys]\n"},
		"adds to an empty table":     {"[chain] # none", "[chain] # none\nstart_block = 7\n"},
		"adds the table":             {"[[api.tokens]]\nname = \"a\"", "[[api.tokens]]\nname = \"a\"\n\n[chain]\nstart_block = 7\n"},
		"adds to dotted keys":        {"chain.id = 1\n[keys]\n", "chain.id = 1\nchain.start_block = 7\n[keys]\n"},
		"sees no comment":            {"[chain]\n# start_block = 0\n", "[chain]\nstart_block = 7\n# start_block = 0\n"},
		"sees no other table":        {"[chain]\n[keys]\nstart_block = 0\n", "[chain]\nstart_block = 7\n[keys]\nstart_block = 0\n"},
		"sees no text":               {"a = '''\n[chain]\n'''\n", "a = '''\n[chain]\n'''\n\n[chain]\nstart_block = 7\n"},
	} {
		if got, err := apply(c.before, startBlock); err != nil || got != c.after {
			t.Errorf("%s: got %q, %v; want %q", name, got, err, c.after)
		}
	}
}

func TestIfUnsetLeavesAValue(t *testing.T) {
	const text = "[chain]\nstart_block = 0\n"
	setting := startBlock
	setting.IfUnset = true
	if got, err := apply(text, setting); err != nil || got != text {
		t.Errorf("got %q, %v", got, err)
	}
}

func write(t *testing.T, content []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "sigrelay.toml")
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestKeepsLinkModeAndWindowsLineEndings(t *testing.T) {
	windows := strings.ReplaceAll("# ₹\n"+minimal, "\n", "\r\n")
	saved, _ := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune("\uFEFF"+windows)))
	path := write(t, saved)
	link := filepath.Join(t.TempDir(), "link.toml")
	if err := errors.Join(os.Chmod(path, 0o640), os.Symlink(path, link), Set(link, startBlock)); err != nil {
		t.Fatal(err)
	}
	got, _ := os.ReadFile(path)
	if info, _ := os.Stat(path); string(got) != windows+"start_block = 7\r\n" || info.Mode().Perm() != 0o640 {
		t.Errorf("got %q, with mode %v", got, info.Mode())
	}
}

func TestARefusedEditChangesNothing(t *testing.T) {
	for want, text := range map[string]string{
		"sigrelay.toml, line 6: contracts.escrow": minimal,
		"give it a [contracts] heading":           "contracts = {}\n" + minimal,
		"not valid TOML":                          "[chain",
	} {
		path := write(t, []byte(text))
		err := Set(path, Setting{Table: "contracts", Name: "escrow", Value: Quote("no address")})
		got, _ := os.ReadFile(path)
		entries, _ := os.ReadDir(filepath.Dir(path))
		if err == nil || !strings.Contains(err.Error(), want) || string(got) != text || len(entries) != 1 {
			t.Errorf("%s: got %v, leaving %q among %v", want, err, got, entries)
		}
	}
}

func TestQuotedTextStaysText(t *testing.T) {
	text := "₹😀\u2028"
	for r := range rune(0xa0) {
		text += string(r)
	}
	var read struct{ Value string }
	if err := toml.Unmarshal([]byte("value = "+Quote(text)), &read); err != nil || read.Value != text {
		t.Errorf("got %q, %v", read.Value, err)
	}
}
