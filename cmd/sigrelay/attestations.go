package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/batch"
	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/prompt"
	"github.com/sigrelay/sigrelay/internal/cli/remote"
	"github.com/sigrelay/sigrelay/internal/cli/revoker"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

func attestationsCommand() *cli.Command {
	return &cli.Command{
		Name:        "attestations",
		Usage:       "List the registry's attestations, or revoke many",
		Description: described("The list has every issuer's.", "sigrelay attestations list --status valid --expires-before 2031-05-01"),
		Subcommands: []*cli.Command{{
			Name: "list", Usage: "List attestations, the earliest expiry first",
			Description: described("One that is replaced no longer counts for a score.",
				"sigrelay attestations list --subject SUBJECT",
				"sigrelay attestations list --status valid --expires-before 2031-05-01 --limit 0"),
			Flags:  pageFlags("page's next", attestationFilterFlags()...),
			Action: listAttestations,
		}, {
			Name: "revoke", Usage: "Revoke the attestations that match a filter",
			Description: described(`It needs a filter, and takes only valid attestations unless --status says
otherwise. On a terminal it asks first. If it is interrupted, run it again. The
daemon revokes its own keys' attestations; any other needs the admin's --key.`,
				`sigrelay attestations revoke --subject SUBJECT --type DSCR_BPS --reason "restated" --dry-run`,
				`sigrelay attestations revoke --issuer $STOLEN --from-block $SINCE --reason "stolen key" --key keystore:keys/deployer.json`),
			Flags: waitFlags(append(attestationFilterFlags(),
				&cli.StringFlag{Name: "reason", Usage: "keep `TEXT` with each intent (required, except for a dry run)"},
				&cli.BoolFlag{Name: "dry-run", Usage: "list what would be revoked, and send nothing", DisableDefaultText: true},
				&cli.StringFlag{Name: "key", Usage: "send from the registry's admin, with no intents: a `REF` such as keystore:PATH", DefaultText: "the daemon's keys"},
				passwordFlag())...),
			Action: revokeAttestations,
		}},
	}
}

func attestationFilterFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "subject", Usage: "only those of `SUBJECT`"},
		&cli.StringFlag{Name: "type", Usage: "only those of `TYPE`: a label such as KYB_PASS, or 32 bytes"},
		&cli.StringFlag{Name: "issuer", Usage: "only those signed by `ADDRESS`"},
		&cli.StringFlag{Name: "status", Usage: "only those with `STATUS`: valid, expired or revoked"},
		&cli.StringFlag{Name: "expires-before", Usage: "only those that expire before `TIME`: a date, RFC 3339 or Unix seconds"},
		&cli.StringFlag{Name: "from-block", Usage: "only those recorded in block `N` or later"},
	}
}

func attestationFilter(c *cli.Context) (filter client.AttestationFilter, err error) {
	filter = client.AttestationFilter{
		Subject: c.String("subject"), Type: c.String("type"), Issuer: client.Address(c.String("issuer")),
		Status: client.AttestationStatus(strings.ToLower(field.Trim(c.String("status")))), ExpiresBefore: c.String("expires-before"),
	}
	if c.IsSet("from-block") {
		filter.FromBlock, err = flagValue(c, "from-block", upTo(math.MaxInt64))
	}
	return filter, err
}

func listAttestations(c *cli.Context) error {
	filter, err := attestationFilter(c)
	if err != nil {
		return err
	}
	return askForList(c, func(ctx context.Context, daemon *client.Client, paging client.Paging) (client.AttestationPage, error) {
		page, err := daemon.Attestations(ctx, filter, paging)
		if page.Incomplete != "" {
			notef(c, "Warning: %s", page.Incomplete)
		}
		return page, err
	}, func(p *show.Page, page client.AttestationPage) {
		show.Attestations(p, page.Attestations)
		show.More(p, page.Next)
	})
}

func revokeAttestations(c *cli.Context) error {
	filter, badFilter := attestationFilter(c)
	goal, badGoal := goalOf(c)
	switch err := errors.Join(badFilter, badGoal); {
	case err != nil:
		return err
	case filter == client.AttestationFilter{}:
		return command.Usagef("give at least one of --subject, --type, --issuer, --status, --expires-before and --from-block")
	case filter.Status == client.AttestationRevoked:
		return command.Usagef("--status revoked leaves nothing to revoke")
	case field.Trim(c.String("reason")) == "" && !c.Bool("dry-run"):
		return command.Usagef("--reason is required")
	case filter.Status == "":
		filter.Status = client.AttestationValid
	}
	daemon, err := connect(c)
	if err != nil {
		return err
	}
	var list client.AttestationPage
	err = batch.Run(c.Context, batchOptions(c, goal), func(ctx context.Context, job batch.Job) (err error) {
		list, err = remote.WholeBook(ctx, daemon, filter, func(reason string) { job.Moved(); notef(c, "Waiting: %s", reason) })
		return err
	})
	if err != nil {
		return blameFlag(c, err)
	}
	summary := revoker.Plan(list)
	if c.Bool("dry-run") || summary.Matched == 0 {
		return errors.Join(report(c, summary, revoker.ShowPlan), summary.Missed())
	}
	if err := confirmRevocation(c, list.Attestations); err != nil {
		return err
	}
	if c.IsSet("key") {
		err = withChain(c, func(on onChain) error {
			return summary.ByKey(c.Context, batchOptions(c, goal), on.node, on.key, on.cfg.Contracts[ocxcontract.AttestationRegistry])
		})
	} else {
		err = summary.ByDaemon(c.Context, batchOptions(c, goal), daemon, c.String("reason"))
	}
	return errors.Join(report(c, summary, revoker.Show), err, summary.Missed())
}

func confirmRevocation(c *cli.Context, list []client.RecordedAttestation) error {
	if !prompt.AtTerminal() {
		return nil
	}
	subjects := map[string]bool{}
	for _, a := range list {
		subjects[a.Subject] = true
	}
	answer, err := prompt.Line(c.Context, fmt.Sprintf("Attestations: %d. Subjects: %d. Revoke them for good? [y/N] ", len(list), len(subjects)))
	if answer = strings.ToLower(field.Trim(answer)); err == nil && answer != "y" && answer != "yes" {
		return errors.New("nothing was revoked")
	}
	return err
}
