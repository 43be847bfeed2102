package main

import (
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/client"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

func revokeCommand() *cli.Command {
	return &cli.Command{
		Name: "revoke", ArgsUsage: "ATTESTATION",
		Usage: "Revoke an attestation",
		Description: described(`ATTESTATION is the id that "attest" and "profile show" print. The issuer's key
sends the call itself, so it needs gas.`,
			`sigrelay revoke "$ATTESTATION"`),
		Flags: submitFlags(),
		Action: func(c *cli.Context) error {
			id, err := argument(c, field.ParseHash)
			if err != nil {
				return err
			}
			return submit(c, client.Revoke(id))
		},
	}
}
