package main

import (
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/show"
)

// chainFlag is added to every command.
func chainFlag() cli.Flag {
	return &cli.StringFlag{Name: "chain", Usage: "use the chain with this `ID`", DefaultText: "the main config's"}
}

// chosenChain returns 0 without --chain.
func chosenChain(c *cli.Context) (uint64, error) {
	if c.String("chain") == "" {
		return 0, nil
	}
	return flagValue(c, "chain", parseChainID)
}

func chainsCommand() *cli.Command {
	return &cli.Command{
		Name: "chains", Usage: "List the daemon's chains, and whether each is ready",
		Description: described("--chain chooses one of them for any command.", "sigrelay chains", "sigrelay status --chain 137"),
		Flags:       clientFlags(),
		Action:      ask((*client.Client).Chains, show.Chains),
	}
}
