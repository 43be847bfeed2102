package main

import (
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
)

func revokeCommand() *cli.Command {
	return &cli.Command{
		Name: "revoke", ArgsUsage: "ATTESTATION",
		Usage: "Revoke an attestation",
		Description: described(`ATTESTATION is the id that "attest" and "attestations list" print. The issuer's key
sends the call itself, so it needs gas.`,
			`sigrelay revoke "$ATTESTATION"`),
		Flags: submitFlags(&cli.StringFlag{Name: "reason", Usage: "keep `TEXT` with the intent"}),
		Action: func(c *cli.Context) error {
			id, err := argument(c, parseHash)
			if err != nil {
				return err
			}
			return submit(c, (*client.Client).RevokeBecause, client.RevokeRequest{ID: id, Reason: c.String("reason")})
		},
	}
}
