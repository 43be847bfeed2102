package main

import (
	"cmp"
	"errors"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/setup/rotate"
	"github.com/sigrelay/sigrelay/keystore"
)

func rotateCommand() *cli.Command {
	return &cli.Command{
		Name: "rotate", Usage: "Replace a key in the contracts, the config and the running daemon", ArgsUsage: "ROLE",
		Description: described(`ROLE is oracle, issuer, payments, pricing or sender. Gives a new key the role and
its gas, switches over, waits for what the old key has signed, and withdraws the
old role. Calls that --key cannot make are printed, and it exits with 1. Run it
again, after those or after an interruption, and it finishes the same rotation.`,
			"sigrelay keys rotate payments --key keystore:keys/deployer.json",
			"sigrelay keys rotate issuer --stolen --key keystore:keys/deployer.json",
			"sigrelay keys rotate oracle --new keystore:keys/oracle2.json --json",
			"sigrelay keys rotate sender --old $SENDER"),
		Flags: clientFlags(ownerFlag(), passwordFlag(), lightFlag(),
			&cli.BoolFlag{Name: "stolen", Usage: "withdraw the old key's role first, and do not wait for its work", DisableDefaultText: true},
			&cli.StringFlag{Name: "new", Usage: "take the key at `REF`", DefaultText: "a new encrypted file beside the old key"},
			&cli.StringFlag{Name: "old", Usage: "replace the key of `ADDRESS`: one of several senders, or a key that is lost"},
			&cli.DurationFlag{Name: "timeout", Value: 2 * time.Minute, Usage: "wait for the old key's work for at most `DURATION`"}),
		Action: rotateKey,
	}
}

func rotateKey(c *cli.Context) (err error) {
	options := rotate.Options{
		New: c.String("new"), LightKDF: c.Bool("light-kdf"), Stolen: c.Bool("stolen"), Patience: c.Duration("timeout"),
		Daemon: sync.OnceValues(func() (*client.Client, error) { return connect(c) }), Progress: progress(c),
	}
	if options.Role, err = argument(c, oneOf(rotate.Roles...)); err != nil {
		return err
	}
	if c.IsSet("old") {
		if options.Old, err = flagValue(c, "old", field.ParseAddress); err != nil {
			return err
		}
	}
	if err := keystore.Validate(options.New); err != nil && c.IsSet("new") {
		return command.Usagef("--new: %w", err)
	}
	if options.Patience <= 0 {
		return command.Usagef("--timeout must be more than zero")
	}
	return withChain(c, func(on onChain) error {
		options.Config, options.Node, options.Owner = on.cfg, on.node, on.key
		result, err := rotate.Run(c.Context, options)
		if result.Role == "" {
			return err
		}
		// What was done is shown, also after a failure.
		return errors.Join(report(c, result, showRotation), cmp.Or(err, callsLeft(result.Outcome)))
	})
}

func showRotation(p *show.Page, result rotate.Result) {
	p.Field("Old key", result.Old.Hex())
	if result.New != (common.Address{}) {
		p.Field("New key", result.New.Hex())
	}
	if swept := result.Swept; swept != nil {
		p.Field("Gas moved", swept.Amount)
	}
	showCalls(p, result.Outcome)
	p.Gap()
	if result.Done {
		p.Linef("The %s key is replaced.", result.Role)
	}
	for _, note := range result.Notes {
		p.Linef("%s", note)
	}
}

func sweepCommand() *cli.Command {
	return &cli.Command{
		Name: "sweep", Usage: "Send all of a retired key's coin to another account",
		Description: described("Sends the balance less the fee. Refuses a key that the config still sends from.\nTokens stay where they are.",
			"sigrelay keys sweep --key keystore:keys/sender.json --to $TREASURY"),
		Flags: keyFlags("the retired", &cli.StringFlag{Name: "to", Required: true, Usage: "the `ADDRESS` that gets the coin (required)"}),
		Action: func(c *cli.Context) error {
			to, err := flagValue(c, "to", field.ParseAddress)
			if err != nil {
				return err
			}
			return withChain(c, func(on onChain) error {
				swept, err := rotate.Sweep(c.Context, on.cfg, on.node, on.key, to)
				if err != nil {
					return err
				}
				return report(c, swept, showSwept)
			})
		},
	}
}

func showSwept(p *show.Page, swept rotate.Swept) {
	p.Field("From", swept.From.Hex())
	p.Field("To", swept.To.Hex())
	p.Field("Sent", swept.Amount)
	p.Field("Left", swept.Left)
	if swept.TxHash == (common.Hash{}) {
		p.Linef("Nothing was sent, since the balance does not cover the fee.")
	} else {
		p.Field("Transaction", swept.TxHash.Hex())
	}
}
