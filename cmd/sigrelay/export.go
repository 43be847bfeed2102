package main

import (
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/export"
)

func exportCommand() *cli.Command {
	return &cli.Command{
		Name: "export", Usage: "Write a period's intents, sales and fees as CSV",
		Description: described("A row is an intent, a sale that no intent made, or a fee that landed none. It is\ndated when it was mined, or else when it was accepted. The column \"released\" adds\nup to the rupees of all trades whose buyers got the tokens.",
			"sigrelay export --from 2027-04-01 --to 2027-04-30 > april.csv",
			"sigrelay export --from 2027-04-01 --to 2027-04-30 --kind payment --json"),
		Flags: clientFlags(append(periodFlags(true),
			&cli.StringFlag{Name: "kind", Usage: "only the rows of `KIND`: an intent's, or sale, filler, revert or unknown"})...),
		Action: func(c *cli.Context) error {
			daemon, err := connect(c)
			if err != nil {
				return err
			}
			if list, _ := daemon.Chains(c.Context); c.String("chain") == "" && len(list.Chains)+list.Withheld > 1 {
				notef(c, "Warning: this is only the main chain. Export each of the others with --chain: their fees are in other coins.")
			}
			write := export.CSV
			if c.Bool("json") {
				write = export.JSON
			}
			warnings, err := write(c.App.Writer, daemon.Export(c.Context, client.ExportFilter{From: c.String("from"), To: c.String("to"), Kind: c.String("kind"), Sales: true}))
			warn(c, warnings)
			return blameFlag(c, err)
		},
	}
}
