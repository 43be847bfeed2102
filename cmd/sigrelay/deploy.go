package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/ethereum/go-ethereum/common"
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/config/configedit"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/setup/deploy"
	"github.com/sigrelay/sigrelay/internal/setup/deployconfig"
	"github.com/sigrelay/sigrelay/internal/store"
)

func deployCommand() *cli.Command {
	return &cli.Command{
		Name:  "deploy",
		Usage: "Deploy the contracts that the config lacks, and give its keys their roles",
		Description: described(`Checks the whole plan before it sends anything, and prints the [contracts]
table. Run again, it sends only what is still missing. The deployer administers
the new contracts, and is the escrow's arbiter.`,
			"sigrelay deploy --key keystore:keys/deployer.json --test-token --write",
			"sigrelay deploy --key env:DEPLOYER_KEY --token $USDC --json"),
		Flags: keyFlags("the deployer's",
			&cli.StringFlag{Name: "token", Usage: "have a new escrow hold the ERC-20 token at `ADDRESS`"},
			&cli.BoolFlag{Name: "test-token", Usage: "have it hold a new token that anybody can mint", DisableDefaultText: true},
			&cli.StringFlag{Name: "limits-from", Usage: "give the escrow the risk threshold and daily cap of the old one at `ADDRESS`"},
			&cli.BoolFlag{Name: "write", Usage: "put the addresses in the config, and chain.start_block if it is not set", DisableDefaultText: true},
		),
		Action: func(c *cli.Context) (err error) {
			options := deploy.Options{TestToken: c.Bool("test-token")}
			if c.IsSet("token") && options.TestToken {
				return command.Usagef("give --token or --test-token, not both")
			}
			if c.IsSet("token") {
				if options.Token, err = flagValue(c, "token", field.ParseAddress); err != nil {
					return err
				}
			}
			if c.IsSet("limits-from") {
				if options.LimitsFrom, err = flagValue(c, "limits-from", field.ParseAddress); err != nil {
					return err
				}
			}
			return withChain(c, func(on onChain) error { return runDeploy(c, on, options) })
		},
	}
}

func runDeploy(c *cli.Context, on onChain, options deploy.Options) (err error) {
	options.ChainID, options.Deployer, options.Existing = on.cfg.Chain.ID, on.key, deployconfig.ContractsOf(on.cfg)
	_, noDatabase := os.Stat(filepath.Join(on.cfg.DataDir, store.FileName))
	// A further chain's first contracts replace nothing, though the database exists.
	options.Redeploying = (noDatabase == nil || on.cfg.Store.Postgres != "") && (on.cfg == on.cfg.Root() || len(on.cfg.Contracts) > 0)
	options.Progress = func(step, steps int, what string) { notef(c, "[%d/%d] %s", step, steps, what) }
	if options.Roles, err = deployconfig.RolesOf(*on.cfg); err != nil {
		return err
	}
	result, failure := deploy.Run(c.Context, on.node, options)
	if errors.Is(failure, deploy.ErrNoToken) {
		return command.Usagef("%w", failure)
	}
	if failure != nil && len(result.Settings()) == 0 {
		return failure
	}
	// What was paid for is shown and kept, also after a failure.
	failure = errors.Join(failure, report(c, result, showContracts))
	for _, note := range result.Notes {
		notef(c, "Note: %s", note)
	}
	if !c.Bool("write") {
		if result.FirstBlock > 0 {
			notef(c, "Put these addresses in %s. The first transaction is in block %d.", on.cfg.File, result.FirstBlock)
		}
		return failure
	}
	if err := configedit.SetIn(on.cfg, deployconfig.Edits(result, options.Existing)...); err != nil {
		return errors.Join(failure, fmt.Errorf("the contracts are deployed, but you must put their addresses in the config yourself: %w", err))
	}
	notef(c, "%s has these addresses.", on.cfg.File)
	return failure
}

func showContracts(p *show.Page, result deploy.Result) {
	p.Linef("[contracts]")
	for _, setting := range result.Settings() {
		p.Linef("%s = %q", setting.Name, setting.Address.Hex())
	}
	if result.Token != (common.Address{}) {
		p.Linef("# The escrow's token is %s.", result.Token)
	}
	if result.IssuerRegistry != (common.Address{}) {
		p.Linef("# The issuer registry is %s.", result.IssuerRegistry)
	}
}
