package main

import (
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/reconcile"
	"github.com/sigrelay/sigrelay/internal/cli/statement"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

func importStatementCommand() *cli.Command {
	return &cli.Command{
		Name: "import", Usage: "Send a statement's credits and reversals to the daemon",
		Description: described(`Only hashes, amounts and dates are sent, and a repeat changes nothing. A credit
confirms a reported payment only if its row has exactly one possible UTR.`,
			"sigrelay bank import --statement today.xls --payee seller@examplebank --dry-run",
			"sigrelay bank import --statement today.xls --payee seller@examplebank"),
		Flags: clientFlags(statementFlag(), accountFlag(),
			&cli.BoolFlag{Name: "dry-run", Usage: "check and show, and send nothing; needs no daemon", DisableDefaultText: true}),
		Action: importStatement,
	}
}

func importStatement(c *cli.Context) error {
	if _, err := flagValue(c, "payee", uwu.ParseVPA); err != nil {
		return err
	}
	file, err := statement.Read(c.String("statement"))
	if err != nil {
		return err
	}
	rows, result := reconcile.PlanImport(file)
	if !c.Bool("dry-run") {
		daemon, err := connect(c)
		if err != nil {
			return err
		}
		recorded, err := daemon.ImportStatement(c.Context, client.Hash(uwu.HashVPA(c.String("payee")).Hex()), rows)
		if err != nil {
			return err
		}
		result.Recorded = &recorded
	}
	defer warn(c, result.Warnings)
	return report(c, result, reconcile.ShowImport)
}
