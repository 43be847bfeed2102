package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/roles"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/setup/keyfile"
)

func rolesCommand() *cli.Command {
	const shared = "ROLE is oracle, issuer, payments, pricing, arbiter or owner. Calls that --key\ncannot make are printed, and it exits with 1. "
	return &cli.Command{
		Name:        "roles",
		Usage:       "List, grant and revoke the contracts' roles",
		Description: described("These use the chain directly. To replace one of the config's keys, use\n`sigrelay keys rotate`.", "sigrelay roles list"),
		Subcommands: []*cli.Command{{
			Name: "list", Usage: "List the oracles, issuers, arbiter and owners",
			Description: described("Searches the contracts' logs, which takes a while if the node limits their ranges.", "sigrelay roles list --json"),
			Flags:       []cli.Flag{jsonFlag()},
			Action:      listRoles,
		}, {
			Name: "grant", Usage: "Give an account a role", ArgsUsage: "ROLE ADDRESS",
			Description: described(shared+"There is one oracle, pricing key\nand arbiter, so those replace the present one. A new owner must accept.",
				"sigrelay roles grant arbiter $ARBITER --key keystore:keys/deployer.json",
				"sigrelay roles grant owner $MULTISIG --key keystore:keys/deployer.json"),
			Flags:  []cli.Flag{ownerFlag(), passwordFlag(), jsonFlag()},
			Action: func(c *cli.Context) error { return changeRole(c, roles.Contracts.Grant) },
		}, {
			Name: "revoke", Usage: "Take a role from an account", ArgsUsage: "ROLE ADDRESS",
			Description: described(shared+"It takes effect at once.",
				"sigrelay roles revoke payments $ORACLE --key keystore:keys/deployer.json"),
			Flags:  []cli.Flag{ownerFlag(), passwordFlag(), jsonFlag()},
			Action: func(c *cli.Context) error { return changeRole(c, roles.Contracts.Revoke) },
		}},
	}
}

func ownerFlag() cli.Flag {
	return &cli.StringFlag{Name: "key", Usage: "send from the owner's key: a `REF` such as keystore:PATH, file:PATH or env:NAME", DefaultText: "print the calls"}
}

func progress(c *cli.Context) func(string, ...any) {
	return func(format string, args ...any) { notef(c, format, args...) }
}

func listRoles(c *cli.Context) error {
	return withChain(c, func(on onChain) error {
		keys := map[roles.Role]common.Address{}
		for _, entry := range keyfile.List(on.cfg) {
			keys[roles.Role(strings.TrimPrefix(entry.Setting, "keys."))] = entry.Address
		}
		listing, err := roles.Contracts{Config: on.cfg, Node: on.node}.List(c.Context, keys)
		if err != nil {
			return err
		}
		warn(c, listing.Warnings)
		return report(c, listing, func(p *show.Page, listing roles.Listing) {
			p.Row("ROLE", "ACCOUNT", "SETTING", "CONTRACT", "NOTE")
			for _, h := range listing.Holders {
				p.Row(string(h.Role), h.Account.Hex(), h.Setting, h.Contract, h.Note)
			}
		})
	})
}

func changeRole(c *cli.Context, change func(roles.Contracts, context.Context, roles.Role, common.Address) ([]roles.Call, error)) error {
	role, badRole := parseValue("ROLE", c.Args().Get(0), oneOf(roles.All...))
	account, badAccount := parseValue("ADDRESS", c.Args().Get(1), field.ParseAddress)
	if err := errors.Join(badRole, badAccount); err != nil {
		return err
	}
	if account == (common.Address{}) {
		return command.Usagef("ADDRESS must not be zero")
	}
	return withChain(c, func(on onChain) error {
		if role == roles.Owner && c.Command.Name == "revoke" && on.key != nil && on.key.Address() == account {
			return errors.New("an owner cannot revoke itself, which could leave none: give the key of the owner that stays")
		}
		caller, err := roles.NewCaller(c.Context, on.node, on.key, progress(c))
		if err != nil {
			return err
		}
		calls, err := change(roles.Contracts{Config: on.cfg, Node: on.node}, c.Context, role, account)
		if err != nil {
			return err
		}
		if len(calls) == 0 {
			notef(c, "That is so already: nothing was sent.")
		}
		if err := caller.Make(c.Context, calls...); err != nil {
			return err
		}
		return errors.Join(report(c, caller.Outcome, showCalls), callsLeft(caller.Outcome))
	})
}

func showCalls(p *show.Page, outcome roles.Outcome) {
	for _, call := range outcome.Made {
		p.Field("Done", call.What)
	}
	for i, call := range outcome.Left {
		p.Gap()
		p.Field(fmt.Sprintf("Call %d", i+1), call.What)
		p.Field("From", call.By)
		p.Field("To", call.To.Hex())
		p.Field("Data", call.Data.String())
		if call.Value != nil {
			p.Field("Value", call.Value.ToInt().String()+" wei")
		}
		p.Field("Not sent", call.Refusal)
	}
}

func callsLeft(outcome roles.Outcome) error {
	if len(outcome.Left) == 0 {
		return nil
	}
	return errors.New("not finished: have these calls made in order, or give their sender's --key, and run this command again")
}
