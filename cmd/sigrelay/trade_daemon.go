package main

import (
	"context"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

func listTradesCommand() *cli.Command {
	return &cli.Command{
		Name: "list", Usage: "List the trades that the daemon has seen, with their payments",
		Description: described("The disputed ones are the arbiter's queue.",
			"sigrelay trade list --status disputed",
			"sigrelay trade list --order newest --limit 10 --json"),
		Flags: listFlags("trade", append(periodFlags(false),
			&cli.StringFlag{Name: "status", Usage: "only those with `STATUS`: open, disputed, released or refunded"},
			&cli.StringFlag{Name: "buyer", Usage: "only those for the buyer at `ADDRESS`"},
			&cli.StringFlag{Name: "seller", Usage: "only those of the seller at `ADDRESS`"},
			&cli.StringFlag{Name: "payee", Usage: "only those to be paid to this `VPA`, of which the daemon gets only the hash"})...),
		Action: func(c *cli.Context) error {
			filter := client.TradeFilter{
				Status: client.TradeStatus(c.String("status")), From: c.String("from"), To: c.String("to"),
				Buyer: client.Address(c.String("buyer")), Seller: client.Address(c.String("seller")),
			}
			if c.IsSet("payee") {
				payee, err := flagValue(c, "payee", uwu.ParseVPA)
				if err != nil {
					return err
				}
				filter.PayeeHash = client.Hash(payee.Hex())
			}
			return askForList(c, func(ctx context.Context, daemon *client.Client, paging client.Paging) (client.TradePage, error) {
				return daemon.Trades(ctx, filter, paging)
			}, func(p *show.Page, page client.TradePage) {
				show.Trades(p, page.Trades)
				show.More(p, page.Next)
			})
		},
	}
}

func payerCommand() *cli.Command {
	return &cli.Command{
		Name: "payer", Usage: "Tell the daemon who must pay a trade", ArgsUsage: "ID",
		Description: described("A payment from anybody else is then held. It is set once, before any payment\nis reported. The daemon keeps only the VPA's hash.",
			"sigrelay trade payer $TRADE --payer buyer@examplebank"),
		Flags: clientFlags(&cli.StringFlag{Name: "payer", Aliases: []string{"payer-vpa"}, Usage: "the `VPA` that must pay (required)", Required: true}),
		Action: func(c *cli.Context) error {
			if _, err := flagValue(c, "payer", uwu.ParseVPA); err != nil {
				return err
			}
			return askAbout(parseHash, func(daemon *client.Client, ctx context.Context, id client.Hash) (client.ExpectedPayer, error) {
				return daemon.SetPayer(ctx, client.SetPayerRequest{TradeID: id, PayerVPA: c.String("payer")})
			}, func(p *show.Page, expected client.ExpectedPayer) {
				p.Field("Trade", string(expected.TradeID))
				p.Field("Payer's hash", string(expected.PayerHash))
			})(c)
		},
	}
}
