package main

import (
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/quote"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/protocol/brics"
)

func scoreCommand() *cli.Command {
	return &cli.Command{
		Name:  "score",
		Usage: "Score an obligor with the BRICS model, offline",
		Description: described("Needs no config, key or daemon.",
			`sigrelay score --obligor ACME-LLC --tenor 365 --features '{"size":1.2,"leverage":0.5}'`),
		Flags: append(obligorFlags(), jsonFlag()),
		Action: func(c *cli.Context) error {
			request, _, err := readObligor(c, brics.ForScore)
			if err != nil {
				return err
			}
			return report(c, request.Score(), show.Score)
		},
	}
}

func obligorFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "obligor", Usage: "the obligor's `ID` (required)", Required: true},
		&cli.StringFlag{Name: "tenor", Usage: "the tenor in `DAYS` (required)", Required: true},
		&cli.StringFlag{Name: "features", Usage: "the features as `JSON`, or @FILE (required)", Required: true},
		&cli.StringFlag{Name: "asof", Usage: "as of `TIME`: Unix seconds or RFC 3339", DefaultText: "now"},
		&cli.BoolFlag{Name: "json-only", Usage: "the same as --json", DisableDefaultText: true, Action: func(c *cli.Context, on bool) error {
			return c.Set("json", strconv.FormatBool(on || c.Bool("json")))
		}},
	}
}

func readObligor(c *cli.Context, purpose brics.Purpose) (request brics.Request, body []byte, err error) {
	fields, err := fieldsOf(c, "obligorId", "tenorDays", "asOf", "features", "notional", "modelId", "portfolioId")
	if err == nil {
		request, body, err = quote.Read(fields, purpose)
	}
	warn(c, request.Warnings)
	return request, body, blameFlag(c, err)
}
