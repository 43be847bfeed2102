package main

import (
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/reconcile"
	"github.com/sigrelay/sigrelay/internal/cli/statement"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

func reconcileCommand() *cli.Command {
	return &cli.Command{
		Name:  "reconcile",
		Usage: "Check releases against a bank statement",
		Description: described(`Says which trades are paid, which are not, and which credits nobody reported.
Exits with 1 if a buyer got the tokens in the period, and the trade's credits do
not reach its price. Nothing of the statement is sent to the daemon.`,
			"sigrelay reconcile --statement november.csv --payee seller@examplebank",
			"sigrelay reconcile --statement november.xlsx --payee seller@examplebank \\",
			"  --from 2031-11-01 --to 2031-11-15 --json"),
		Flags: clientFlags(
			statementFlag(), accountFlag(),
			&cli.StringFlag{Name: "from", Usage: "the period's first `DATE`, in Indian time", DefaultText: "the statement's"},
			&cli.StringFlag{Name: "to", Usage: "the period's last `DATE`, which is included", DefaultText: "the statement's"}),
		Action: reconcileStatement,
	}
}

func statementFlag() cli.Flag {
	return &cli.StringFlag{Name: "statement", Usage: "the statement's `FILE`, in CSV, .xls or .xlsx (required)", Required: true, TakesFile: true}
}

func accountFlag() cli.Flag {
	return &cli.StringFlag{Name: "payee", Aliases: []string{"payee-vpa"}, Usage: "the `VPA` that pays into this account (required)", Required: true}
}

func reconcileStatement(c *cli.Context) error {
	if _, err := flagValue(c, "payee", uwu.ParseVPA); err != nil {
		return err
	}
	asked, err := askedPeriod(c)
	if err != nil {
		return err
	}
	file, err := statement.Read(c.String("statement"))
	if err != nil {
		return err
	}
	period, err := reconcile.ChoosePeriod(asked, file)
	if err != nil {
		return err
	}
	daemon, err := connect(c)
	if err != nil {
		return err
	}
	books, err := reconcile.ReadBooks(c.Context, daemon, c.String("payee"), period)
	if err != nil {
		return err
	}
	result := reconcile.Compare(file, books, period)
	if err := report(c, result, reconcile.Show); err != nil {
		return err
	}
	if warn(c, result.Warnings); len(result.Missing) > 0 {
		return errors.New("not every release has its credit in the statement")
	}
	return nil
}

func askedPeriod(c *cli.Context) (period statement.Period, err error) {
	switch {
	case c.IsSet("from") != c.IsSet("to"):
		return period, command.Usagef("--from and --to go together: give both, or neither")
	case !c.IsSet("from"):
		return period, nil
	}
	if period.From, err = flagValue(c, "from", statement.ParseDate); err != nil {
		return period, err
	}
	if period.To, err = flagValue(c, "to", statement.ParseDate); err == nil && period.To.Before(period.From) {
		err = command.Usagef("--to is before --from")
	}
	return period, err
}
