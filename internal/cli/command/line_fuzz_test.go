package command

import (
	"slices"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"
)

func FuzzParseLine(f *testing.F) {
	for _, words := range []string{"--json intents show 7", "intents --url x show -- -7", "intents show --url= --url --json", "help intents", "intnts -"} {
		f.Add(words)
	}
	show := &cli.Command{Name: "show", ArgsUsage: "ID", Flags: []cli.Flag{&cli.BoolFlag{Name: "json"}, &cli.StringFlag{Name: "url"}}}
	root := &cli.Command{Name: "sigrelay", Subcommands: []*cli.Command{{Name: "intents", Subcommands: []*cli.Command{show}}}}
	f.Fuzz(func(t *testing.T, words string) {
		l, err := parseLine(root, strings.Split(words, " "))
		if err != nil {
			return
		}
		// Arranging a line must not change what it says.
		if again, err := parseLine(root, l.arranged()[1:]); err != nil || !slices.Equal(again.arranged(), l.arranged()) {
			t.Fatalf("%q reads again as %q: %v", l.arranged(), again.arranged(), err)
		}
	})
}
