package main

import (
	"runtime"
	"runtime/debug"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/show"
)

// version is set for a release, with -ldflags "-X main.version=v1.2.3".
var version string

func currentVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

func versionCommand() *cli.Command {
	type build struct {
		Version  string `json:"version"`
		Go       string `json:"go"`
		Platform string `json:"platform"`
	}
	return &cli.Command{
		Name:        "version",
		Usage:       "Print the version",
		Description: described(`That of a running daemon is in "sigrelay status".`, "sigrelay version --json"),
		Flags:       []cli.Flag{jsonFlag()},
		Action: func(c *cli.Context) error {
			return report(c, build{currentVersion(), runtime.Version(), runtime.GOOS + "/" + runtime.GOARCH}, func(p *show.Page, b build) {
				p.Linef("sigrelay %s (%s, %s)", b.Version, b.Go, b.Platform)
			})
		},
	}
}
