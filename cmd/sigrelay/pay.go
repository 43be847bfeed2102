package main

import (
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

func payCommand() *cli.Command {
	return &cli.Command{
		Name:  "pay",
		Usage: "Report a payment, to release its trade",
		Description: described(`A payment that matches its trade, with a low risk, releases the escrow. Any
other is held for a person or rejected. The daemon keeps no VPA, only hashes.`,
			`sigrelay pay --trade "$TRADE" --amount ₹8,300.50 --utr 412345678901 \`,
			"  --payer buyer@examplebank --payee seller@examplebank --risk 10"),
		Flags: submitFlags(
			&cli.StringFlag{Name: "trade", Aliases: []string{"trade-id"}, Usage: "the trade's `ID` (required)", Required: true},
			&cli.StringFlag{Name: "amount", Usage: "the amount in `RUPEES`, such as 1133.50 or ₹1,00,000 (required)", Required: true},
			&cli.StringFlag{Name: "payer", Aliases: []string{"payer-vpa"}, Usage: "the `VPA` that paid (required)", Required: true},
			&cli.StringFlag{Name: "payee", Aliases: []string{"payee-vpa"}, Usage: "the `VPA` that was paid (required)", Required: true},
			&cli.StringFlag{Name: "utr", Usage: "the bank's reference, the `UTR`, as an app or a statement shows it (required)", Required: true},
			&cli.StringFlag{Name: "risk", Aliases: []string{"risk-score"}, Usage: "the payment's risk `SCORE`, from 0 to 100 (required)", Required: true},
			&cli.StringFlag{Name: "rail", Value: "UPI", Usage: "the `RAIL`: UPI, IMPS, NEFT or RTGS"},
			&cli.StringFlag{Name: "reference", Usage: "your own order id, as `TEXT` to find the payment by"},
			&cli.StringFlag{Name: "paid-at", Usage: "the `TIME` of the payment: RFC 3339 or Unix seconds"}),
		Action: func(c *cli.Context) error {
			paisa, err := flagValue(c, "amount", uwu.ParseRupees)
			if err != nil {
				return err
			}
			fields, err := fieldsOf(c, "tradeId", "payerVpa", "payeeVpa", "rail", "utr", "paidAt", "riskScore", "reference")
			if err != nil {
				return err
			}
			if paisa.Sign() == 0 {
				return command.Usagef("--amount is zero: write the amount paid, in rupees")
			}
			fields["inrAmount"] = paisa.String()
			if _, err := checkFields(c, fields, uwu.ReadNotice); err != nil {
				return err
			}
			notef(c, "Reporting a payment of %s", uwu.FormatRupees(paisa))
			return submitFields(c, "/v1/payments", fields.JSON())
		},
	}
}
