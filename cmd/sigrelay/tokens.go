package main

import (
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/setup/scaffold"
)

func tokensCommand() *cli.Command {
	return &cli.Command{
		Name:        "tokens",
		Usage:       "Make API tokens",
		Description: "To withdraw one, remove it from the config and reload.",
		Subcommands: []*cli.Command{{
			Name: "new", ArgsUsage: "NAME",
			Usage: "Write a new token to a private file, and add it to the config",
			Description: described("The file is keys/NAME.token, beside the config. The daemon takes the token at its next reload.",
				"sigrelay tokens new backend --scopes pay,read"),
			Flags: []cli.Flag{
				&cli.StringFlag{Name: "scopes", Aliases: []string{"scope"}, Value: "read", Usage: "allow the `SCOPES`, with commas between them"},
				&cli.StringFlag{Name: "chains", Usage: "allow the chains with these `IDS`, with commas between them", DefaultText: "the main chain, or all for admin"},
				jsonFlag(),
			},
			Action: newToken,
		}},
	}
}

func newToken(c *cli.Context) error {
	name, err := argument(c, scaffold.ParseTokenName)
	if err != nil {
		return err
	}
	scopes := strings.Fields(strings.ReplaceAll(c.String("scopes"), ",", " "))
	if len(scopes) == 0 {
		return command.Usagef("--scopes must name at least one")
	}
	var chains []uint64
	for _, text := range strings.Fields(strings.ReplaceAll(c.String("chains")+" "+c.String("chain"), ",", " ")) {
		id, err := parseValue("--chains", text, parseChainID)
		if err != nil {
			return err
		}
		chains = append(chains, id)
	}
	cfg, err := loadConfig(c)
	if err != nil {
		return err
	}
	token, err := scaffold.AddToken(cfg.Root(), name, scopes, chains)
	if err != nil {
		return err
	}
	return report(c, token, func(p *show.Page, token scaffold.Token) {
		p.Field("Name", token.Name)
		p.Field("Scopes", strings.Join(token.Scopes, ", "))
		p.Field("Token", "in "+token.File)
		p.Linef("A running daemon takes it after `sigrelay reload`.")
	})
}
