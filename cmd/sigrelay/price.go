package main

import (
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/quote"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/protocol/brics"
)

func priceCommand() *cli.Command {
	return &cli.Command{
		Name:  "price",
		Usage: "Price and sign a BRICS risk signal, or publish one",
		Description: described(`Signs offline, with RISK_ORACLE_PRIVATE_KEY or else the config's keys.pricing.
With --publish the daemon prices, signs and sends it, with its own key and SEED.`,
			`sigrelay price --obligor ACME-LLC --tenor 365 --notional 1000000 --features '{"size":1.2}'`,
			"sigrelay price --obligor ACME-LLC --tenor 365 --notional 1000000 --features @acme.json --publish"),
		Flags: submitFlags(append(obligorFlags(),
			&cli.StringFlag{Name: "notional", Usage: "the notional `AMOUNT` (required)", Required: true},
			&cli.StringFlag{Name: "model-id", Usage: "name the model `ID` in the signal", DefaultText: brics.DefaultModelID},
			&cli.StringFlag{Name: "portfolio-id", Usage: "the portfolio's 32-byte `ID`", DefaultText: "0x11…11"},
			&cli.BoolFlag{Name: "publish", Usage: "put the signal on the chain, through the daemon", DisableDefaultText: true})...),
		Action: func(c *cli.Context) error {
			request, body, err := readObligor(c, brics.ForPrice)
			switch {
			case err != nil:
				return err
			case c.Bool("publish") && c.IsSet("idempotency-key") && !c.IsSet("asof"):
				return command.Usagef("--idempotency-key needs --asof, or a repeat would be another request")
			case c.Bool("publish"):
				return submitFields(c, "/v1/signals", body, request.Warnings...)
			case c.IsSet("wait"), c.IsSet("timeout"), c.IsSet("idempotency-key"):
				return command.Usagef("--wait, --timeout and --idempotency-key go only with --publish")
			}
			signed, err := quote.Sign(c.Context, request, func() (*config.Config, error) { return loadConfig(c) })
			if err != nil {
				return err
			}
			return report(c, signed, show.Quote)
		},
	}
}
