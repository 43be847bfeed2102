package main

import (
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/cli/upkeep"
	"github.com/sigrelay/sigrelay/internal/intent"
)

func dbAdoptCommand() *cli.Command {
	return &cli.Command{
		Name:  "adopt",
		Usage: "Move the database to the config's new contracts, while every daemon is stopped",
		Description: described(`Checks the new addresses, backs up to data_dir, and keeps all that did not depend on
the old contracts. It asks nothing, and changes the database in one step or not at all.`,
			"sigrelay db adopt --dry-run", "sigrelay db adopt"),
		Flags: []cli.Flag{
			&cli.BoolFlag{Name: "dry-run", Usage: "show what it would close and keep, and change nothing", DisableDefaultText: true},
			&cli.BoolFlag{Name: "abandon", Usage: "leave an escrow that has an open payment or a live signature, with alert.loss for each", DisableDefaultText: true},
			jsonFlag(),
		},
		Action: adoptContracts,
	}
}

func adoptContracts(c *cli.Context) error {
	cfg, err := loadConfig(c)
	if err != nil {
		return err
	}
	adoption, err := upkeep.Adopt(c.Context, cfg, upkeep.AdoptOptions{
		DryRun: c.Bool("dry-run"), Abandon: c.Bool("abandon"), Alerts: c.App.ErrWriter, Progress: func(step string) { notef(c, "%s", step) },
	})
	if err != nil && !adoption.Adopted && !errors.Is(err, upkeep.ErrNeedsAbandon) {
		return err
	}
	return errors.Join(err, report(c, adoption, func(p *show.Page, a upkeep.Adoption) { showAdoption(p, a, c.Bool("dry-run")) }))
}

func showAdoption(p *show.Page, a upkeep.Adoption, dryRun bool) {
	if len(a.Replaced) == 0 {
		p.Linef("There is nothing to adopt: the config replaces none of the database's contracts.")
		return
	}
	p.Row("CONTRACT", "OLD", "NEW")
	for _, r := range a.Replaced {
		p.Row(r.Setting, r.Old.Hex(), r.New.Hex())
	}
	showAdopted(p, "Goes to the new contracts:", a.Moved, func(v intent.View) string { return v.Subject })
	showAdopted(p, "Closes:", a.Closed, func(v intent.View) string { return v.Reason })
	showAdopted(p, "Abandons, which takes --abandon and raises alert.loss:", a.Abandoned, func(v intent.View) string { return "trade " + v.ObjectID.Hex() })
	showSection(p, "Keeps:", a.Kept)
	showSection(p, "Leaves on the old contracts:", a.Left)
	p.Gap()
	if a.Adopted {
		p.Linef("Adopted. The database as it was is in %s. Start the daemon.", a.Backup)
	} else if dryRun {
		p.Linef("This was a dry run, and nothing was changed.")
	}
}

func showAdopted(p *show.Page, title string, views []intent.View, detail func(intent.View) string) {
	lines := make([]string, len(views))
	for i, view := range views {
		lines[i] = string(view.Kind) + " " + view.ID.String() + ": " + detail(view)
	}
	showSection(p, title, lines)
}

func showSection(p *show.Page, title string, lines []string) {
	if len(lines) > 0 {
		p.Gap()
		p.Linef("%s", title)
	}
	for _, line := range lines {
		p.Linef("  %s", line)
	}
}
