package main

import (
	"strconv"

	"github.com/ethereum/go-ethereum/common"
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/direct"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/flow/attest"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

func subjectCommand() *cli.Command {
	return &cli.Command{
		Name:  "subject",
		Usage: "Create and delegate subjects: deals, pools and other things that are not wallets",
		Description: described("These commands use the chain directly, and need no daemon.",
			"sigrelay subject create --key env:SPONSOR_KEY --type DEAL"),
		Subcommands: []*cli.Command{{
			Name: "create", Usage: "Create a subject that your key controls",
			Description: described("Prints its id, which `sigrelay attest` takes as a subject.",
				"sigrelay subject create --key keystore:sponsor.json --type DEAL",
				"sigrelay subject create --key env:SPONSOR_KEY --type POOL --salt harbour-2030 --json"),
			Flags: keyFlags("the controller's",
				&cli.StringFlag{Name: "type", Required: true, Usage: "what it is: a `LABEL` such as DEAL, or 32 bytes (required)"},
				&cli.StringFlag{Name: "salt", Usage: "a `LABEL` or 32 bytes, which fix the id, so that a repeat is refused", DefaultText: "the key's count of subjects"}),
			Action: createSubject,
		}, {
			Name: "delegate", Usage: "Let another account act for a subject, or stop it", ArgsUsage: "ID",
			Description: described("Only the subject's controller can do this.",
				"sigrelay subject delegate $DEAL --key env:SPONSOR_KEY --to $AGENT",
				"sigrelay subject delegate $DEAL --key env:SPONSOR_KEY --to $AGENT --remove"),
			Flags: keyFlags("the controller's",
				&cli.StringFlag{Name: "to", Required: true, Usage: "the delegate's `ADDRESS` (required)"},
				&cli.BoolFlag{Name: "remove", Usage: "take the right away", DisableDefaultText: true}),
			Action: delegateSubject,
		}, {
			Name: "show", Usage: "Show a subject's type and controller", ArgsUsage: "ID",
			Description: described("Its score is in `sigrelay profile show`.", "sigrelay subject show $DEAL --account $AGENT"),
			Flags:       []cli.Flag{&cli.StringFlag{Name: "account", Usage: "also say whether `ADDRESS` may act for it"}, jsonFlag()},
			Action:      showSubject,
		}},
	}
}

// subjectReport has an account only if the command was about one.
type subjectReport struct {
	direct.Subject
	Account    *common.Address `json:"account,omitempty"`
	Authorized *bool           `json:"authorized,omitempty"`
	direct.Sent
}

// onSubject does something to a subject, and reports how the registry has it afterwards.
func onSubject(c *cli.Context, account *common.Address, do func(onChain, direct.Subjects) (common.Hash, direct.Sent, error)) error {
	return withChain(c, func(on onChain) error {
		subjects, err := direct.OpenSubjects(c.Context, on.node, on.cfg.Contracts[attest.SubjectRegistry])
		if err != nil {
			return err
		}
		id, sent, err := do(on, subjects)
		if err != nil {
			return err
		}
		r := subjectReport{Account: account, Sent: sent}
		if r.Subject, err = subjects.Get(c.Context, id); err == nil && account != nil {
			r.Authorized = new(bool)
			*r.Authorized, err = subjects.Authorizes(c.Context, id, *account)
		}
		if err != nil {
			return sent.Despite(err)
		}
		return report(c, r, func(p *show.Page, r subjectReport) {
			p.Field("Subject", r.ID.Hex())
			p.Field("Type", direct.TypeName(r.Type))
			p.Field("Controller", r.Controller.Hex())
			if r.Account != nil {
				p.Field("Account", r.Account.Hex())
				p.Field("Authorized", strconv.FormatBool(*r.Authorized))
			}
			showSent(p, r.Sent)
		})
	})
}

func createSubject(c *cli.Context) error {
	kind, err := flagValue(c, "type", ocx.ParseLabel)
	if err != nil {
		return err
	}
	salt, err := optionalFlag(c, "salt", ocx.ParseLabel)
	if err != nil {
		return err
	}
	return onSubject(c, nil, func(on onChain, subjects direct.Subjects) (common.Hash, direct.Sent, error) {
		return subjects.Create(c.Context, on.key, kind, salt)
	})
}

func delegateSubject(c *cli.Context) error {
	id, err := argument(c, field.ParseHash)
	if err != nil {
		return err
	}
	delegate, err := flagValue(c, "to", field.ParseAddress)
	if err != nil {
		return err
	}
	return onSubject(c, &delegate, func(on onChain, subjects direct.Subjects) (common.Hash, direct.Sent, error) {
		sent, err := subjects.SetDelegate(c.Context, on.key, id, delegate, !c.Bool("remove"))
		return id, sent, err
	})
}

func showSubject(c *cli.Context) error {
	id, err := argument(c, field.ParseHash)
	if err != nil {
		return err
	}
	account, err := optionalFlag(c, "account", field.ParseAddress)
	if err != nil {
		return err
	}
	return onSubject(c, account, func(onChain, direct.Subjects) (common.Hash, direct.Sent, error) { return id, direct.Sent{}, nil })
}

// optionalFlag is flagValue for a flag that may be absent, and then gives nil.
func optionalFlag[T any](c *cli.Context, name string, parse func(string) (T, error)) (*T, error) {
	if !c.IsSet(name) {
		return nil, nil
	}
	value, err := flagValue(c, name, parse)
	return &value, err
}
