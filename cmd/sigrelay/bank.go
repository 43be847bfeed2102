package main

import (
	"context"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/show"
)

func bankCommand() *cli.Command {
	return &cli.Command{
		Name:  "bank",
		Usage: "Import and list the bank's credits",
		Description: described("A credit is the bank's word that money arrived. With\nescrow.require_bank_credit, a reported payment waits for its own.",
			"sigrelay bank import --statement today.xls --payee seller@examplebank",
			"sigrelay bank list --status unclaimed"),
		Subcommands: []*cli.Command{
			importStatementCommand(),
			listCreditsCommand(),
		},
	}
}

func listCreditsCommand() *cli.Command {
	return &cli.Command{
		Name: "list", Usage: "List the bank's credits, and what became of each",
		Description: described("An unclaimed credit is shown beside the open trades of its payee and amount.",
			"sigrelay bank list --status unclaimed",
			"sigrelay bank list --order newest --limit 10 --json"),
		Flags: listFlags("credit", &cli.StringFlag{Name: "status", Usage: "only those with `STATUS`: unclaimed, used or reversed"}),
		Action: func(c *cli.Context) error {
			return askForList(c, func(ctx context.Context, daemon *client.Client, paging client.Paging) (client.BankCreditPage, error) {
				return daemon.BankCredits(ctx, client.BankCreditStatus(c.String("status")), paging)
			}, func(p *show.Page, page client.BankCreditPage) {
				show.BankCredits(p, page.Credits)
				show.More(p, page.Next)
			})
		},
	}
}
