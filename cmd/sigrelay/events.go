package main

import (
	"context"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/show"
)

func eventsCommand() *cli.Command {
	return &cli.Command{
		Name:  "events",
		Usage: "List or follow the events that watches have found",
		Description: described(`An event is listed when it is confirmed, and again when it is final or removed.
With --follow, --json prints one object a line.`,
			"sigrelay events --watch deposits", "sigrelay events --follow --after 120 --json"),
		Flags: clientFlags(
			&cli.StringFlag{Name: "watch", Usage: "only the watch `NAME`"},
			orderFlag(),
			&cli.StringFlag{Name: "after", Usage: "start after `CURSOR`"},
			&cli.StringFlag{Name: "limit", Value: "100", Usage: "at most `N`, or all for 0"},
			&cli.BoolFlag{Name: "follow", Usage: "print them all, then each new one, until interrupted", DisableDefaultText: true}),
		Action: func(c *cli.Context) error {
			if c.Bool("follow") {
				return followEvents(c)
			}
			return askForList(c, func(ctx context.Context, daemon *client.Client, paging client.Paging) (client.EventPage, error) {
				return daemon.Events(ctx, c.String("watch"), paging)
			}, show.Events)
		},
	}
}

func followEvents(c *cli.Context) error {
	if c.IsSet("limit") {
		return command.Usagef("--limit does not go with --follow, which has no end")
	}
	if c.IsSet("order") {
		return command.Usagef("--order does not go with --follow, which prints the oldest first")
	}
	daemon, err := connect(c)
	if err != nil {
		return err
	}
	err = daemon.FollowEvents(c.Context, c.String("watch"), c.String("after"), func(event client.Event) error {
		if c.Bool("json") {
			return show.JSONLine(c.App.Writer, event)
		}
		return report(c, event, show.Event)
	})
	if c.Err() != nil {
		return nil // An interrupt is how following ends.
	}
	return blameFlag(c, err)
}
