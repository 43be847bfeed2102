package config

import (
	"io/fs"
	"strings"
	"testing"
)

func TestFurtherChains(t *testing.T) {
	const polygon = "[chain]\nid = 137\nrpc = \"http://127.0.0.1:8546\"\n"
	for _, c := range []struct{ main, other, want string }{
		{"[store]\nretention = \"2400h\"", polygon, ""},
		{"[[api.tokens]]\nname = \"a\"\ntoken = \"env:A\"\nscopes = [\"pay\"]\nchains = [137]", polygon, ""},
		{"", minimal, "give each chain one file"},
		{"", polygon + "[escrow]\nauto_release_below = 99", "only in the main config"},
		{"", polygon + "[keys]\nreceipts = \"env:A\"", "only in the main config"},
		{"", "chains = [\"x.toml\"]\n" + polygon, "only in the main config"},
		{"", polygon + "confirmation = 1", "polygon.toml"},
		{"", "", "does not exist"},
	} {
		cfg, err := parse("c.toml", "chains = [\"polygon.toml\"]\n"+minimal+c.main, func(string) (string, error) {
			if c.other == "" {
				return "", fs.ErrNotExist
			}
			return c.other, nil
		})
		switch {
		case c.want != "" && (err == nil || !strings.Contains(err.Error(), c.want)), c.want == "" && err != nil:
			t.Errorf("%q and %q: got %v; want %q", c.main, c.other, err, c.want)
		case err == nil && (cfg.Others[0].Chain.ID != 137 || cfg.Others[0].Store != cfg.Store):
			t.Errorf("the further chain is %+v", cfg.Others[0])
		}
	}
}
