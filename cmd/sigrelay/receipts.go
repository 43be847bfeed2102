package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
)

func receiptsCommand() *cli.Command {
	return &cli.Command{
		Name:  "receipts",
		Usage: "Export and verify the audit trail",
		Description: described("Each change of an intent has a signed receipt, linked to the one before.",
			"sigrelay receipts export TRACE > bundle.json",
			"sigrelay receipts jwks > jwks.json",
			"sigrelay receipts verify bundle.json --jwks jwks.json"),
		Subcommands: []*cli.Command{{
			Name: "export", ArgsUsage: "TRACE",
			Usage:       "Print a trace's receipts as a signed bundle",
			Description: described(`TRACE is on the "Trace" line of "intents show". Needs no token.`, "sigrelay receipts export TRACE > bundle.json"),
			Flags:       clientFlags(),
			Action: func(c *cli.Context) error {
				return printDocument(c, func(daemon *client.Client, ctx context.Context) (json.RawMessage, error) {
					return daemon.ExportReceipts(ctx, c.Args().First())
				})
			},
		}, {
			Name:        "jwks",
			Usage:       "Print the public keys of the receipts",
			Description: described("Retired keys are included. Needs no token.", "sigrelay receipts jwks > jwks.json"),
			Flags:       clientFlags(),
			Action:      func(c *cli.Context) error { return printDocument(c, (*client.Client).JWKS) },
		}, {
			Name: "verify", ArgsUsage: "FILE",
			Usage:       "Verify a bundle, offline",
			Description: described("Names the first thing that is wrong. FILE may be - for standard input.", "sigrelay receipts verify bundle.json --jwks jwks.json"),
			Flags:       []cli.Flag{&cli.StringFlag{Name: "jwks", Usage: "trust the keys in `FILE` (required)", Required: true, TakesFile: true}, jsonFlag()},
			Action:      verifyBundle,
		}, {
			Name:        "rotate",
			Usage:       "Sign new receipts with a new key",
			Description: described("Old receipts still verify. A key that keys.receipts gives is rotated in the config.", "sigrelay receipts rotate"),
			Flags:       clientFlags(),
			Action: ask((*client.Client).RotateReceiptKey, func(p *show.Page, rotated client.RotateResult) {
				p.Linef("New receipts are signed by %s.", rotated.KID)
			}),
		}},
	}
}

// printDocument prints signed JSON as the daemon wrote it.
func printDocument(c *cli.Context, fetch func(*client.Client, context.Context) (json.RawMessage, error)) error {
	daemon, err := connectAsStranger(c)
	if err != nil {
		return err
	}
	document, err := fetch(daemon, c.Context)
	if err == nil {
		_, err = fmt.Fprintf(c.App.Writer, "%s\n", document)
	}
	return err
}

// verdict has a report or a fault.
type verdict struct {
	Valid bool `json:"valid"`
	*ope.Report
	Fault *ope.Fault `json:"fault,omitempty"`
}

func verifyBundle(c *cli.Context) error {
	path, jwksPath := c.Args().First(), c.String("jwks")
	if path == "-" && jwksPath == "-" {
		return command.Usagef("only one of FILE and --jwks can be standard input")
	}
	bundle, bundleErr := readInput(c, path)
	jwks, jwksErr := readInput(c, jwksPath)
	if err := errors.Join(bundleErr, jwksErr); err != nil {
		return err
	}
	keys, err := ope.ParseJWKS(jwks)
	if err != nil {
		return fmt.Errorf("%s: %w", jwksPath, err)
	}
	found, err := ope.VerifyBundle(bundle, keys)
	if err != nil {
		fault, _ := errors.AsType[*ope.Fault](err)
		return errors.Join(report(c, verdict{Fault: fault}, showVerdict), fmt.Errorf("%s does not verify: %w", path, err))
	}
	return report(c, verdict{Valid: true, Report: &found}, showVerdict)
}

func showVerdict(p *show.Page, v verdict) {
	if v.Valid {
		p.Linef("The bundle is valid.")
		p.Field("Trace", v.TraceID)
		p.Field("Receipts", strconv.Itoa(v.Receipts))
		p.Field("Exported", v.ExportedAt)
		p.Field("CID", v.CID.String()+" ("+string(v.Variant)+")")
		p.Field("Signed by", v.KID)
	}
}
