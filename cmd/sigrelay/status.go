package main

import (
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/show"
)

func statusCommand() *cli.Command {
	return &cli.Command{
		Name:  "status",
		Usage: "Show the running daemon at a glance",
		Description: described("Shows the blocks seen, the endpoints, the senders, today's spend, the intents by state and the alerts.",
			"sigrelay status",
			"SIGRELAY_TOKEN=… sigrelay status --url https://relay.example.com --json"),
		Flags:  clientFlags(),
		Action: ask((*client.Client).Status, show.Daemon),
	}
}
