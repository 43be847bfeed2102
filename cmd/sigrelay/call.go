package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/textfile"
	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/flow/action"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
)

func callCommand() *cli.Command {
	return &cli.Command{
		Name: "call", ArgsUsage: "NAME",
		Usage: "Make a call that the config's [[actions]] describe",
		Description: described(`The daemon signs the message with the action's key, and fills in signer, nonce and
times. With --signature, give the whole message as it was signed. A plain call
takes --args. Either may be @FILE, or @- for standard input.`,
			`sigrelay call permit --message '{"spender":"0x14dC79964da2C08b23698B3D3cc7Ca32193d9955","value":"2500000"}'`,
			`sigrelay call forward --message @request.json --signature "$SIGNATURE"`,
			`sigrelay call harvest --args '{"pool":3}'`),
		Flags: submitFlags(
			&cli.StringFlag{Name: "message", Usage: "the typed data's message, as `JSON`"},
			&cli.StringFlag{Name: "signature", Usage: "relay `HEX`, a signature that was made elsewhere"},
			&cli.StringFlag{Name: "signer", Usage: "the `ADDRESS` that made it, if the message does not say and the call needs it"},
			&cli.StringFlag{Name: "args", Usage: "a plain call's arguments, or those that the signature leaves out, as `JSON`"},
			&cli.StringFlag{Name: "external-id", Usage: "your own `ID` for the request"},
			&cli.BoolFlag{Name: "dry-run", Usage: "only say whether it would go through", DisableDefaultText: true}),
		Action: func(c *cli.Context) error {
			name, badName := argument(c, action.ParseName)
			message, badMessage := jsonValue(c, "message")
			args, badArgs := jsonValue(c, "args")
			if err := cmp.Or(badName, badMessage, badArgs); err != nil {
				return err
			}
			request := client.CallRequest{
				Action: name, Message: message, Args: args, ExternalID: c.String("external-id"),
				Signature: c.String("signature"), Signer: client.Address(c.String("signer")),
			}
			if c.Bool("dry-run") {
				return checkCall(c, request)
			}
			return submit(c, (*client.Client).Call, request)
		},
	}
}

func checkCall(c *cli.Context, request client.CallRequest) error {
	daemon, err := connect(c)
	if err != nil {
		return err
	}
	verdict, err := daemon.CheckCall(c.Context, request)
	if err != nil {
		return blameFlag(c, err)
	}
	err = report(c, verdict, func(p *show.Page, v client.Verdict) {
		if v.OK && v.Simulated {
			p.Linef("It would go through, with %d gas.", v.Gas)
		} else if v.OK {
			p.Linef("It would be accepted. It was not simulated.")
		}
		p.Linef("Nothing was sent.")
	})
	if !verdict.OK {
		return errors.Join(err, fmt.Errorf("it would not go through: %s (%s)", verdict.Reason, verdict.Code))
	}
	return err
}

// jsonValue returns the JSON that a flag holds, or names with @. It is nil if the flag is not set.
func jsonValue(c *cli.Context, flag string) (json.RawMessage, error) {
	if !c.IsSet(flag) {
		return nil, nil
	}
	text := c.String(flag)
	if path, inFile := strings.CutPrefix(text, "@"); inFile {
		data, err := readInput(c, path)
		if err == nil {
			text, err = textfile.Decode(data)
		}
		if err != nil {
			return nil, command.Usagef("--%s names a file that cannot be used: %w", flag, err)
		}
	}
	if _, err := canon.Parse([]byte(text)); err != nil {
		return nil, command.Usagef("--%s is not JSON: %w", flag, err)
	}
	return json.RawMessage(text), nil
}
