package main

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/prompt"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/config"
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
			"sigrelay init --only escrow --require-bank-credit",
			"sigrelay init --add-chain polygon.toml --rpc env:POLYGON_RPC",
			"sigrelay init --rpc env:RPC_URL --chain-id 11155111 --password-file password.txt"),
		Flags: lockFlags(
			&cli.StringFlag{Name: "rpc", Usage: "reach the node at `URL`, or at the one in env:NAME or file:PATH", DefaultText: scaffold.DefaultRPC},
			&cli.StringFlag{Name: "chain-id", Usage: "the chain's `ID`", DefaultText: "what the node at --rpc says; without --rpc, 31337"},
			&cli.StringFlag{Name: "only", Usage: "write only the keys and settings of these `JOBS`: escrow, credit, prices, actions, watches", DefaultText: "escrow,credit,prices"},
			&cli.StringFlag{Name: "add-chain", Usage: "write a further chain's `FILE` and keys, and name it in the config", TakesFile: true},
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
	if c.IsSet("only") {
		for name := range strings.SplitSeq(c.String("only"), ",") {
			job, err := parseValue("--only", name, oneOf(scaffold.Jobs...))
			if options.Only = append(options.Only, job); err != nil {
				return err
			}
		}
	}
	if options.RequireBankCredit && (!options.Has("escrow") || c.IsSet("add-chain")) {
		return command.Usagef("--require-bank-credit is a setting of the escrow, in the main config")
	}
	if c.IsSet("add-chain") {
		if options.Main, err = config.Load(options.Config); err != nil {
			return err
		}
		options.Config, options.Lock = c.String("add-chain"), newLock(c, options.Main)
		options.PasswordRef = cmp.Or(string(options.Main.Keys.Password), options.PasswordRef)
		if path, isFile := strings.CutPrefix(options.PasswordRef, "file:"); isFile {
			options.PasswordRef = "file:" + secret.Path(options.Main.Dir, path) // The new file may be in another folder.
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
		showScaffold(p, options, result)
		if variable, ok := strings.CutPrefix(options.PasswordRef, "env:"); ok && len(result.Keys) > 0 {
			p.Linef("These read the password from %s.", variable)
		}
		if !options.Has("escrow") || options.Main != nil {
			return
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

func showScaffold(p *show.Page, options scaffold.Options, result scaffold.Result) {
	main, onChain, start := result.Config, "", "run"
	if options.Main != nil {
		main, onChain, start = options.Main.File, fmt.Sprint(" --chain ", result.ChainID), "reload"
		p.Linef("Wrote %s for chain %d, and named it in %s.", result.Config, result.ChainID, main)
	} else {
		p.Linef("Wrote %s for chain %d, and an API token in %s.", result.Config, result.ChainID, result.TokenFile)
	}
	if len(result.Keys) > 0 {
		p.Gap()
		p.Row("KEY", "ADDRESS", "NEEDS GAS FOR")
		for _, key := range result.Keys {
			p.Row(key.File, key.Address.Hex(), key.GasFor)
		}
		p.Gap()
		p.Linef("Back up the keys and their password, and fund the accounts that need gas.")
	}
	if options.Has("actions") || options.Has("watches") {
		p.Linef("Fill in the example in %s.", result.Config)
	}
	p.Linef("Then:")
	if main != defaultConfig {
		p.Linef("  export SIGRELAY_CONFIG=%s", shellWord(main))
	}
	if options.Has("escrow") {
		onChain += " --test-token    # or --token ADDRESS"
	}
	if options.Deploys() {
		p.Linef("  sigrelay deploy --key %s --write%s", shellWord("keystore:"+result.Keys[0].File), onChain)
	}
	p.Linef("  sigrelay check")
	p.Linef("  sigrelay %s", start)
}
