package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/bulk"
	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/importer"
	"github.com/sigrelay/sigrelay/internal/cli/remote"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

func attestCommand() *cli.Command {
	return &cli.Command{
		Name:  "attest",
		Usage: "Issue an attestation, or a file of them",
		Description: described(`A file is CSV, an .xlsx workbook or JSON Lines, with subject and type, and any of
data, dataHash, uri and expiresAt. Every row is checked before any is sent, a
subject's rows keep their order, and the same file again adds nothing.`,
			"sigrelay attest --subject 0x14dC79964da2C08b23698B3D3cc7Ca32193d9955 --type DSCR_BPS --data 13500",
			"sigrelay attest --file borrowers.csv --dry-run",
			"sigrelay attest --file borrowers.csv"),
		Flags: submitFlags(
			&cli.StringFlag{Name: "subject", Usage: "attest `SUBJECT`: an address, or a subject id"},
			&cli.StringFlag{Name: "type", Usage: "the `TYPE`: a label such as KYB_PASS, or 32 bytes"},
			&cli.StringFlag{Name: "data", Usage: "the `VALUE`: a whole number, or 32 bytes"},
			&cli.StringFlag{Name: "data-hash", Usage: "the `HASH` of the document behind it"},
			&cli.StringFlag{Name: "uri", Usage: "the `URI` of that document"},
			&cli.StringFlag{Name: "expires-at", Usage: "expire at `TIME`: a date, RFC 3339 or Unix seconds", DefaultText: "never"},
			&cli.StringFlag{Name: "file", Usage: "read attestations from `FILE`, or - for standard input", TakesFile: true},
			&cli.BoolFlag{Name: "skip-existing", Usage: "leave out the file's rows that a valid attestation already says", DisableDefaultText: true},
			&cli.BoolFlag{Name: "dry-run", Usage: "check and show, and send nothing; needs no daemon, except with --skip-existing", DisableDefaultText: true}),
		Action: func(c *cli.Context) error {
			fields, err := fieldsOf(c, "subject", "type", "data", "dataHash", "uri", "expiresAt")
			switch {
			case err != nil:
				return err
			case c.IsSet("file") == (len(fields) > 0):
				return command.Usagef("give either --subject and --type, or --file")
			case c.IsSet("file"):
				return attestFile(c)
			case c.Bool("skip-existing"):
				return command.Usagef("--skip-existing is for --file")
			}
			return attestOne(c, fields)
		},
	}
}

func attestOne(c *cli.Context, fields remote.Fields) error {
	statement, err := checkFields(c, fields, ocx.ReadStatement)
	if err != nil {
		return err
	}
	warnings := ocx.StatementWarnings(field.FromText(fields))
	warn(c, warnings)
	if c.Bool("dry-run") {
		return report(c, importer.Plan(bulk.OneRow(statement, field.FromText(fields))), importer.ShowPlan)
	}
	return submitFields(c, "/v1/attestations", fields.JSON(), warnings...)
}

func attestFile(c *cli.Context) error {
	goal, err := goalOf(c)
	if err != nil {
		return err
	}
	data, err := readInput(c, c.String("file"))
	if err != nil {
		return err
	}
	file, err := bulk.Parse(data)
	warn(c, file.Warnings)
	offline := c.Bool("dry-run") && !c.Bool("skip-existing")
	if err == nil && offline {
		err = file.CheckExpiry(time.Now())
	}
	if err != nil {
		return faultyFile(c, err)
	}
	if offline {
		return report(c, importer.Plan(file), importer.ShowPlan)
	}
	return importFile(c, file, goal)
}

func importFile(c *cli.Context, file bulk.File, goal remote.Goal) error {
	daemon, err := connect(c)
	if err != nil {
		return err
	}
	summary, err := importer.Run(c.Context, daemon, file, importer.Options{
		Options: batchOptions(c, goal), Name: c.String("idempotency-key"), SkipExisting: c.Bool("skip-existing"), DryRun: c.Bool("dry-run"),
	})
	if _, faulty := errors.AsType[bulk.Faults](err); faulty {
		return faultyFile(c, err)
	}
	if summary.Rows == 0 {
		return err
	}
	if c.Bool("dry-run") {
		return report(c, summary, importer.ShowPlan)
	}
	return errors.Join(report(c, summary, importer.Show), err)
}

func faultyFile(c *cli.Context, faults error) error {
	return fmt.Errorf("%s has faults, so nothing was sent:\n%w", c.String("file"), faults)
}
