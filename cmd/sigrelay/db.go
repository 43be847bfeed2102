package main

import (
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/cli/upkeep"
)

func dbCommand() *cli.Command {
	return &cli.Command{
		Name:        "db",
		Usage:       "Back up, check, compact and copy the database, and move it to new contracts",
		Description: described("Backup and check go through the daemon if it runs, and else open the database.", "sigrelay db backup /var/backups/sigrelay/"),
		Subcommands: []*cli.Command{{
			Name: "backup", ArgsUsage: "FILE",
			Usage: "Write a checked snapshot",
			Description: described("If FILE is a folder, the backup gets a dated name in it. It is private to its owner.",
				"sigrelay db backup before-upgrade.db", "sigrelay db backup /var/backups/sigrelay/"),
			Flags:  clientFlags(&cli.BoolFlag{Name: "force", Usage: "replace FILE if it exists", DisableDefaultText: true}),
			Action: backUpDatabase,
		}, {
			Name: "check", ArgsUsage: "[FILE]",
			Usage:       "Check the database, or a backup",
			Description: described("Checks the file's pages, then sigrelay's own invariants.", "sigrelay db check", "sigrelay db check before-upgrade.db"),
			Flags:       clientFlags(),
			Action:      checkDatabase,
		}, {
			Name:        "compact",
			Usage:       "Give free space back, while the daemon is stopped",
			Description: described("Needs room for a second copy. If it is interrupted, nothing changes.", "sigrelay db compact"),
			Flags:       []cli.Flag{jsonFlag()},
			Action:      compactDatabase,
		}, dbCopyCommand(), dbAdoptCommand(), dbImportCommand()},
	}
}

// findDatabase takes --url to mean that daemon's database, and never the config's.
func findDatabase(c *cli.Context) (db upkeep.Database, err error) {
	db.Connect = func() (*client.Client, error) { return connect(c) }
	if c.String("url") == "" {
		db.Config, err = loadConfig(c)
	}
	return db, err
}

func backUpDatabase(c *cli.Context) error {
	db, err := findDatabase(c)
	if err != nil {
		return err
	}
	saved, err := db.Backup(c.Context, c.Args().First(), c.Bool("force"))
	if err != nil {
		return err
	}
	return report(c, saved, func(p *show.Page, saved upkeep.Saved) {
		p.Linef("Wrote and checked %s (%d bytes).", saved.File, saved.Bytes)
	})
}

func checkDatabase(c *cli.Context) error {
	result, err := findFaults(c)
	if err != nil {
		return err
	}
	err = report(c, result, func(p *show.Page, result client.CheckResult) {
		for _, fault := range result.Faults {
			p.Linef("%s", fault)
		}
		if len(result.Faults) == 0 {
			p.Linef("The database is sound.")
		}
	})
	if len(result.Faults) > 0 {
		return errors.Join(err, errors.New("the database has faults: keep a copy of it, and restore a backup"))
	}
	return err
}

func findFaults(c *cli.Context) (client.CheckResult, error) {
	if c.Args().Present() {
		return upkeep.CheckFile(c.Context, c.Args().First())
	}
	db, err := findDatabase(c)
	if err != nil {
		return client.CheckResult{}, err
	}
	return db.Check(c.Context)
}

func compactDatabase(c *cli.Context) error {
	cfg, err := loadConfig(c)
	if err != nil {
		return err
	}
	compacted, err := upkeep.Compact(cfg)
	if err != nil {
		return err
	}
	return report(c, compacted, func(p *show.Page, compacted upkeep.Compacted) {
		p.Linef("Compacted %s from %d to %d bytes.", compacted.File, compacted.Before, compacted.After)
	})
}
