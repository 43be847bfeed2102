package main

import (
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/show"
)

func reloadCommand() *cli.Command {
	return &cli.Command{
		Name:  "reload",
		Usage: "Have the running daemon read its config again",
		Description: described(`Does what SIGHUP does, and says how it went. A faulty file changes nothing. The daemon's
environment stays as it was started, so keep secrets that change in files. If the change is to
what this command connects with (api.listen, a private certificate, the first token), send SIGHUP.`, "sigrelay reload"),
		Flags: clientFlags(),
		Action: ask((*client.Client).Reload, func(p *show.Page, result client.ReloadResult) {
			p.Linef("The config was reloaded.")
			for _, setting := range result.NeedRestart {
				p.Linef("%s needs a restart, and keeps its old value until then.", setting)
			}
			for _, warning := range result.Warnings {
				p.Linef("Warning: %s", warning)
			}
		}),
	}
}
