package main

import (
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/show"
)

func triggersCommand() *cli.Command {
	return &cli.Command{
		Name: "triggers", Usage: "See what the triggers do",
		Subcommands: []*cli.Command{{
			Name: "list", Usage: "Say what each trigger has fired and skipped, and why it waits",
			Description: described("A trigger starts an action from an event, or on a schedule.", "sigrelay triggers list"),
			Flags:       clientFlags(),
			Action:      ask((*client.Client).Triggers, show.Triggers),
		}},
	}
}
