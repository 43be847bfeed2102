package main

import (
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/cli/upkeep"
	"github.com/sigrelay/sigrelay/internal/daemon"
)

func dbImportCommand() *cli.Command {
	return &cli.Command{
		Name:  "import-claims",
		Usage: "Take the used payments of a daemon that served another chain, while both are stopped",
		Description: described(`Also takes its bank credits, refusals, sales and idempotency keys. That daemon must
have no open intent. Its file is left as it is, and importing it again adds nothing.`,
			"sigrelay db import-claims --from ../second/data/sigrelay.db"),
		Flags: []cli.Flag{&cli.StringFlag{Name: "from", Usage: "its database or a backup of it, as `FILE` (required)", Required: true, TakesFile: true}, jsonFlag()},
		Action: func(c *cli.Context) error {
			cfg, err := loadConfig(c)
			if err != nil {
				return err
			}
			imported, err := upkeep.ImportClaims(c.Context, cfg, c.String("from"))
			if err != nil {
				return err
			}
			return report(c, imported, func(p *show.Page, imported daemon.Imported) {
				p.Linef("Imported %d records of used payments and %d idempotency keys of chain %d.", imported.Claims, imported.Keys, imported.ChainID)
			})
		},
	}
}
