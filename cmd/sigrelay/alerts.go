package main

import (
	"context"

	"github.com/google/uuid"
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

func alertsCommand() *cli.Command {
	return &cli.Command{
		Name: "alerts", Usage: "List what needs a person, or acknowledge it",
		Description: described("An alert is open until its cause ends or, if nothing can end that, until a person acknowledges it.", "sigrelay alerts list"),
		Subcommands: []*cli.Command{{
			Name: "list", Usage: "List the open alerts, the gravest first",
			Description: described("Without --chain, it lists those of every chain.", "sigrelay alerts list", "sigrelay alerts list --acknowledged"),
			Flags:       pageFlags("page's next", &cli.BoolFlag{Name: "acknowledged", Usage: "list those that a person has closed", DisableDefaultText: true}),
			Action: func(c *cli.Context) error {
				return askForList(c, func(ctx context.Context, daemon *client.Client, paging client.Paging) (client.AlertPage, error) {
					return daemon.Alerts(ctx, client.AlertFilter{Acknowledged: c.Bool("acknowledged"), AllChains: c.String("chain") == ""}, paging)
				}, show.Alerts)
			},
		}, {
			Name: "acknowledge", Usage: "Close an alert, with a reason", ArgsUsage: "ID",
			Description: described("It takes the review scope.", `sigrelay alerts acknowledge ID --reason "the seller has repaid"`),
			Flags:       clientFlags(&cli.StringFlag{Name: "reason", Usage: "record `TEXT` as the reason (required)", Required: true}),
			Action: func(c *cli.Context) error {
				return askAbout(parseAlertID, func(daemon *client.Client, ctx context.Context, id string) (client.Alert, error) {
					return daemon.Acknowledge(ctx, id, c.String("reason"))
				}, func(p *show.Page, a client.Alert) { show.Alerts(p, client.AlertPage{Alerts: []client.Alert{a}}) })(c)
			},
		}},
	}
}

func parseAlertID(text string) (string, error) {
	id, err := uuid.Parse(text)
	if err != nil {
		return "", field.Refuse(text, "is not an alert's id: take one from `sigrelay alerts list`")
	}
	return id.String(), nil
}
