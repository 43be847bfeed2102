package main

import (
	"math"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/prompt"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/setup/scaffold"
)

func initCommand() *cli.Command {
	return &cli.Command{
		Name:  "init",
		Usage: "Write a config, encrypted keys and an API token",
		Description: described(`The keys and the token go in keys/, beside the config. Only you can read
them. Nothing is overwritten: init writes every file or none.`,
			"sigrelay init --rpc http://127.0.0.1:8545",
			"sigrelay init --require-bank-credit",
			"sigrelay init --rpc env:RPC_URL --chain-id 11155111 --password-file password.txt"),
		Flags: lockFlags(
			&cli.StringFlag{Name: "rpc", Usage: "reach the node at `URL`, or at the one in env:NAME or file:PATH", DefaultText: scaffold.DefaultRPC},
			&cli.StringFlag{Name: "chain-id", Usage: "the chain's `ID`", DefaultText: "what the node at --rpc says; without --rpc, 31337"},
			&cli.BoolFlag{Name: "require-bank-credit", Usage: "release a trade only once the bank shows its payment", DisableDefaultText: true},
		),
		Action: runInit,
	}
}

func runInit(c *cli.Context) (err error) {
	options := scaffold.Options{Config: configPath(c), RPC: field.Trim(c.String("rpc")), Lock: newLock(c, nil), PasswordRef: "env:" + prompt.PasswordVariable}
	options.RequireBankCredit = c.Bool("require-bank-credit")
	if c.IsSet("chain-id") {
		if options.ChainID, err = flagValue(c, "chain-id", parseChainID); err != nil {
			return err
		}
	}
	passwordFile := c.String("password-file")
	if passwordFile != "" {
		if passwordFile, err = filepath.Abs(passwordFile); err != nil {
			return err
		}
		options.PasswordRef = "file:" + passwordFile
	}
	result, err := scaffold.Write(c.Context, options)
	if err != nil {
		return err
	}
	return report(c, result, func(p *show.Page, result scaffold.Result) {
		showScaffold(p, result)
		if passwordFile == "" {
			p.Linef("These read the password from %s.", prompt.PasswordVariable)
		}
		p.Gap()
		if options.RequireBankCredit {
			p.Linef("A payment waits for the bank's credit. Import statements with `sigrelay bank import`,")
			p.Linef("or give your bank's feed a token: sigrelay tokens new bank --scopes bank")
		} else {
			p.Linef("The daemon believes whoever reports a payment. To have it wait for the bank's")
			p.Linef("credit too, set require_bank_credit = true under [escrow].")
		}
	})
}

func parseChainID(text string) (uint64, error) {
	id, err := field.ParseUint(text, math.MaxInt64)
	if err == nil && id == 0 {
		err = field.Refuse(text, "is not a chain's id")
	}
	return id, err
}

func showScaffold(p *show.Page, result scaffold.Result) {
	p.Linef("Wrote %s for chain %d, an API token in %s, and these keys:", result.Config, result.ChainID, result.TokenFile)
	p.Gap()
	p.Row("KEY", "ADDRESS", "NEEDS GAS FOR")
	for _, key := range result.Keys {
		p.Row(key.File, key.Address.Hex(), key.GasFor)
	}
	p.Gap()
	p.Linef("Back up the keys and their password, and fund the accounts that need gas. Then:")
	if result.Config != defaultConfig {
		p.Linef("  export SIGRELAY_CONFIG=%s", shellWord(result.Config))
	}
	p.Linef("  sigrelay deploy --key %s --write --test-token    # or --token ADDRESS", shellWord("keystore:"+result.Keys[0].File))
	p.Linef("  sigrelay check")
	p.Linef("  sigrelay run")
}
