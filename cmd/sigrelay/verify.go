package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/upkeep"
	"github.com/sigrelay/sigrelay/internal/cli/verify"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/setup/keyfile"
)

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name: "verify", Usage: "Hold the daemon's books against the chain",
		Description: described(`Checks each landed intent's evidence, each transaction of the daemon's keys,
each release by its oracle and each trade's status. Exits with 1 on a
difference. The daemon may be running or stopped. It checks every chain, unless
--chain or --rpc is given.`,
			"sigrelay verify", "sigrelay verify --rpc env:OTHER_NODE --from 2027-04-01 --json"),
		Flags: clientFlags(
			&cli.StringFlag{Name: "rpc", Usage: "ask the node at `URL`, which may be given as env:NAME or file:PATH", DefaultText: "chain.rpc"},
			&cli.StringFlag{Name: "from", Usage: "start with the blocks of the UTC day `DATE`, such as 2027-04-01, or at a time"}),
		Action: runVerify,
	}
}

func runVerify(c *cli.Context) (err error) {
	var options verify.Options
	if c.IsSet("from") {
		from, err := flagValue(c, "from", field.ParseStart)
		if err != nil {
			return err
		}
		if options.From = time.Unix(int64(from), 0); options.From.After(time.Now()) {
			return command.Usagef("--from is in the future, so nothing would be checked")
		}
	}
	cfg, err := loadConfig(c)
	if err != nil {
		return err
	}
	if c.IsSet("rpc") {
		endpoint, err := flagValue(c, "rpc", config.Endpoint)
		if err != nil {
			return err
		}
		options.Endpoints = []string{endpoint}
	}
	db := upkeep.Database{Config: cfg, Connect: func() (*client.Client, error) { return connect(c) }}
	books, err := db.Snapshot(c.Context)
	if err != nil {
		return err
	}
	defer books.Close()
	chains := cfg.Chains()
	if c.IsSet("chain") || c.IsSet("rpc") {
		chains = []*config.Config{cfg}
	}
	var result *verify.Report
	for _, chain := range chains {
		options.Config, options.Books, options.Keys = chain, books, keyfile.ToVerify(chain)
		switch own, failure := verify.Run(c.Context, options); {
		case failure != nil: // One chain's node must not hide another's findings.
			err = errors.Join(err, chain.About(failure))
		case result == nil:
			result = &own
		default:
			result.Add(own)
		}
	}
	if result == nil {
		return err
	}
	err = errors.Join(err, report(c, *result, verify.Show))
	if len(result.Findings) > 0 {
		return errors.Join(err, fmt.Errorf("the books and the chain differ (findings: %d)", len(result.Findings)))
	}
	return err
}
