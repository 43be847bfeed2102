package main

import (
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/cli/upkeep"
)

func dbCopyCommand() *cli.Command {
	return &cli.Command{
		Name:  "copy",
		Usage: "Move the store between bbolt and PostgreSQL, while every daemon is stopped",
		Description: described(`The config names both ends: data_dir and store.postgres. The destination must be
empty. The copy is read back and compared, and the source is left in place.`,
			"sigrelay db copy --to postgres", "sigrelay db copy --to postgres --from backup.db", "sigrelay db copy --to bbolt"),
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "to", Usage: "the `STORE` to fill: postgres or bbolt (required)", Required: true},
			&cli.StringFlag{Name: "from", Usage: "a backup `FILE` to copy to PostgreSQL, in place of data_dir's database"},
			jsonFlag(),
		},
		Action: copyDatabase,
	}
}

func copyDatabase(c *cli.Context) error {
	toBolt := c.String("to") == "bbolt"
	switch {
	case !toBolt && c.String("to") != "postgres":
		return command.Usagef("--to must be postgres or bbolt")
	case toBolt && c.IsSet("from"):
		return command.Usagef("--from goes only with --to postgres")
	}
	cfg, err := loadConfig(c)
	if err != nil {
		return err
	}
	var copied upkeep.Copied
	next := "Start the daemons, and remove the bbolt file once they run."
	if toBolt {
		copied, err = upkeep.CopyToBolt(c.Context, cfg)
		next = "Remove store.postgres from the config, and start one daemon."
	} else {
		copied, err = upkeep.CopyToPostgres(c.Context, cfg, c.String("from"))
	}
	if err != nil {
		return err
	}
	warn(c, copied.Warnings)
	return report(c, copied, func(p *show.Page, copied upkeep.Copied) {
		p.Linef("Copied and verified %d keys (%d bytes). %s", copied.Keys, copied.Bytes, next)
	})
}
