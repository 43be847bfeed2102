package main

import (
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/daemon"
	"github.com/sigrelay/sigrelay/internal/daemon/preflight"
	"github.com/sigrelay/sigrelay/internal/flow/check"
)

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:  "check",
		Usage: "Find whatever would stop the daemon, on the chain and on this machine",
		Description: described(`Compares the config, keys, roles and balances with the chain, looks at the database
and the port, and tries on each endpoint what the daemon will do. It works beside a
running daemon, names the fix for each fault, and changes nothing. It exits with 1 on a fatal
finding; a warning can be mended while the daemon runs.`,
			"sigrelay check",
			`sigrelay check --json | jq '.findings[] | select(.level != "ok")'`),
		Flags: []cli.Flag{jsonFlag()},
		Action: func(c *cli.Context) error {
			cfg, err := loadConfig(c)
			if err != nil {
				return err
			}
			only, _ := chosenChain(c) // loadConfig has read it.
			findings, err := daemon.Check(c.Context, cfg.Root(), only)
			if err != nil {
				return err
			}
			verdict := preflight.Judge(findings)
			if err = report(c, verdict, showFindings); err == nil && !verdict.OK {
				err = errors.New("the check failed")
			}
			return err
		},
	}
}

func showFindings(p *show.Page, verdict preflight.Verdict) {
	for _, finding := range verdict.Findings {
		p.Row(string(finding.Level), finding.Topic, finding.Message)
		if finding.Fix != "" {
			p.Row(" ", " ", "Fix: "+finding.Fix)
		}
	}
	p.Gap()
	p.Linef("Passed: %d. Warnings: %d. Fatal: %d.", verdict.Count(check.OK), verdict.Count(check.Warning), verdict.Count(check.Fatal))
}
