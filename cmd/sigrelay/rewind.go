package main

import (
	"log/slog"
	"math"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/show"
)

func rewindCommand() *cli.Command {
	return &cli.Command{
		Name:  "rewind",
		Usage: "Scan the chain again from a block",
		Description: described(`Also resumes a daemon that has halted after a reorg below finality. It goes
through the daemon if that runs, and else takes effect at the next start.`,
			"sigrelay rewind --to 19000000"),
		Flags: clientFlags(&cli.StringFlag{Name: "to", Usage: "the first `BLOCK` to scan again (required)", Required: true}),
		Action: func(c *cli.Context) error {
			to, err := flagValue(c, "to", upTo(math.MaxInt64))
			if err != nil {
				return err
			}
			db, err := findDatabase(c)
			if err != nil {
				return err
			}
			log := slog.New(slog.NewTextHandler(c.App.ErrWriter, &slog.HandlerOptions{Level: slog.LevelWarn}))
			if err := db.Rewind(c.Context, to, log); err != nil {
				return err
			}
			return report(c, client.RewindResult{To: to}, func(p *show.Page, rewound client.RewindResult) {
				p.Linef("The scan starts again at block %d.", rewound.To)
			})
		},
	}
}
