package main

import (
	"context"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

func profileCommand() *cli.Command {
	return &cli.Command{
		Name:        "profile",
		Usage:       "Explain, list, refresh, set or sign credit profiles",
		Description: described("SUBJECT is a wallet's address or a subject id.", "sigrelay profile show 0x14dC79964da2C08b23698B3D3cc7Ca32193d9955"),
		Subcommands: []*cli.Command{{
			Name: "show", ArgsUsage: "SUBJECT",
			Usage:       "Put the committed and the evaluated profile side by side",
			Description: described("Gives the reasons with their points, the evidence, and why the score last changed.", "sigrelay profile show SUBJECT"),
			Flags:       clientFlags(),
			Action:      askAbout(parseSubject, (*client.Client).Profile, show.Profile),
		}, {
			Name: "list", Usage: "List the tracked subjects, with what the registry holds",
			Description: described("They come in the order of their addresses and ids or, with a filter, of their scores.",
				"sigrelay profile list --limit 0 --json", "sigrelay profile list --max-score 399"),
			Flags: pageFlags("subject",
				&cli.StringFlag{Name: "min-score", Usage: "only those with `SCORE` or more"},
				&cli.StringFlag{Name: "max-score", Usage: "only those with `SCORE` or less"},
				&cli.StringFlag{Name: "tier", Aliases: []string{"risk-tier"}, Usage: "only those in risk `TIER`"}),
			Action: listProfiles,
		}, {
			Name: "history", ArgsUsage: "SUBJECT",
			Usage:       "List a subject's commits, with the cause of each",
			Description: described("The newest comes first.", "sigrelay profile history SUBJECT"),
			Flags:       pageFlags("page's next"),
			Action:      listHistory,
		}, {
			Name: "untrack", ArgsUsage: "SUBJECT",
			Usage:       "Stop keeping a profile up to date, and lift its pin",
			Description: described("The registry keeps what it holds. A new attestation tracks the subject again.", "sigrelay profile untrack SUBJECT"),
			Flags:       clientFlags(),
			Action:      askAbout(parseSubject, (*client.Client).Untrack, show.Untracked),
		}, {
			Name: "refresh", ArgsUsage: "SUBJECT",
			Usage:       "Commit the engine's result, and keep it up to date",
			Description: described("Tracks and unpins the subject. If the registry agrees already, the intent is superseded.", "sigrelay profile refresh SUBJECT"),
			Flags:       submitFlags(),
			Action:      refreshProfile,
		}, {
			Name: "set", ArgsUsage: "SUBJECT",
			Usage: "Commit values of your own",
			Description: described(`Pins the subject: the engine leaves it alone until "profile refresh".`,
				"sigrelay profile set SUBJECT --score 720 --tier 2 --confidence-bps 9000 --reason MANUAL_REVIEW"),
			Flags: submitFlags(
				&cli.StringFlag{Name: "score", Usage: "the `SCORE`, up to 1000 (required)", Required: true},
				&cli.StringFlag{Name: "tier", Aliases: []string{"risk-tier"}, Usage: "the risk `TIER` (required)", Required: true},
				&cli.StringFlag{Name: "confidence-bps", Usage: "the confidence, in `BPS` up to 10000"},
				&cli.StringFlag{Name: "model-id", Usage: "the `MODEL`: a label, or 32 bytes"},
				&cli.StringSliceFlag{Name: "reason", Usage: "a reason's `LABEL`; repeat it, or separate several with commas"},
				&cli.StringSliceFlag{Name: "evidence", Usage: "an attestation's `ID`; likewise"},
				payloadVersionFlag()),
			Action: setProfile,
		}, {
			Name: "sign", ArgsUsage: "SUBJECT",
			Usage:       "Sign what the daemon would commit now, for somebody else to submit",
			Description: described("Sends nothing. The output is JSON, and a body for POST /v1/relay.", "sigrelay profile sign SUBJECT > signed.json"),
			Flags:       clientFlags(payloadVersionFlag()),
			Action:      signProfile,
		}},
	}
}

func payloadVersionFlag() cli.Flag {
	return &cli.StringFlag{Name: "payload-version", Aliases: []string{"version"}, Usage: "sign a payload of version `N`: 1 (wallets only) or 2", DefaultText: "2"}
}

func listProfiles(c *cli.Context) error {
	var filter client.ProfileFilter
	for name, bound := range map[string]**int{"min-score": &filter.MinScore, "max-score": &filter.MaxScore, "tier": &filter.RiskTier} {
		if c.IsSet(name) {
			value, err := flagValue(c, name, upTo(ocx.MaxScore))
			if err != nil {
				return err
			}
			*bound = new(int(value))
		}
	}
	return askForList(c, func(ctx context.Context, daemon *client.Client, paging client.Paging) (client.ProfilePage, error) {
		return daemon.FindProfiles(ctx, filter, paging)
	}, show.Profiles)
}

func listHistory(c *cli.Context) error {
	subject, err := argument(c, parseSubject)
	if err != nil {
		return err
	}
	return askForList(c, func(ctx context.Context, daemon *client.Client, paging client.Paging) (client.HistoryPage, error) {
		return daemon.ProfileHistory(ctx, subject, paging)
	}, show.History)
}

func refreshProfile(c *cli.Context) error {
	subject, err := argument(c, parseSubject)
	if err != nil {
		return err
	}
	return submit(c, (*client.Client).Refresh, subject)
}

func setProfile(c *cli.Context) error {
	subject, err := argument(c, parseSubject)
	if err != nil {
		return err
	}
	fields, err := fieldsOf(c, "version", "score", "riskTier", "confidenceBps", "modelId")
	if err != nil {
		return err
	}
	fields["subject"] = subject
	lists := map[string][]string{}
	for _, name := range []string{"reasons", "evidence"} {
		for _, given := range c.StringSlice(flagOfField[name]) {
			lists[name] = append(lists[name], strings.Split(given, ",")...)
		}
	}
	return submitFields(c, "/v1/profiles", fields.WithLists(lists))
}

func signProfile(c *cli.Context) error {
	subject, err := argument(c, parseSubject)
	if err != nil {
		return err
	}
	daemon, err := connect(c)
	if err != nil {
		return err
	}
	signed, err := daemon.SignProfile(c.Context, client.SignProfileRequest{Subject: subject, Version: client.PayloadVersion(c.String("payload-version"))})
	if err != nil {
		return blameFlag(c, err)
	}
	return show.JSON(c.App.Writer, signed)
}
