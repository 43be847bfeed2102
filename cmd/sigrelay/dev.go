package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"log/slog"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/setup/demo"
	"github.com/sigrelay/sigrelay/internal/setup/devenv"
)

const devDir, devListen = ".sigrelay-dev", "127.0.0.1:3000"

func devCommand() *cli.Command {
	return &cli.Command{
		Name:  "dev",
		Usage: "Run the daemon on a local chain, with everything set up",
		Description: described(`Starts Anvil (from PATH, else through npx), deploys the contracts, writes a
config and runs the daemon. Anvil's chain ends with the command, so the next
start begins with an empty database. A node given with --rpc keeps both.`,
			"sigrelay dev --demo",
			"sigrelay dev",
			"sigrelay dev --rpc http://127.0.0.1:8545 --dir playground"),
		Flags: append([]cli.Flag{
			&cli.BoolFlag{Name: "demo", Usage: "play the whole story, check it against the chain, and exit", DisableDefaultText: true},
			&cli.StringFlag{Name: "dir", Usage: "keep the config, keys and data in `FOLDER`", DefaultText: devDir + "; with --demo, a temporary one", TakesFile: true},
			&cli.StringFlag{Name: "listen", Usage: "serve the API at `ADDRESS`", DefaultText: devListen + "; with --demo, a free port"},
			&cli.StringFlag{Name: "rpc", Usage: "use the development node at `URL`, and start no Anvil"},
			jsonFlag(),
		}, logFlags()...),
		Action: func(c *cli.Context) error {
			log, err := newLogger(c)
			if err != nil {
				return err
			}
			options := devenv.Options{
				Dir: c.String("dir"), Listen: c.String("listen"), RPC: c.String("rpc"),
				Log: log, Version: currentVersion(), Progress: func(message string) { notef(c, "%s", message) },
			}
			if c.Bool("demo") {
				return playDemo(c, options)
			}
			options.Dir, options.Listen = cmp.Or(options.Dir, devDir), cmp.Or(options.Listen, devListen)
			return devenv.Run(c.Context, options, func(ctx context.Context, env devenv.Environment) error {
				if err := report(c, env, showEnvironment); err != nil {
					return err
				}
				<-ctx.Done()
				return nil
			})
		},
	}
}

func showEnvironment(p *show.Page, env devenv.Environment) {
	p.Gap()
	p.Field("Console and API", env.URL)
	p.Field("Token", "in "+env.TokenFile)
	p.Field("Config", env.ConfigFile)
	p.Field("Chain", fmt.Sprintf("%d, at %s", env.ChainID, cmp.Or(env.Anvil, "your node")))
	p.Field("Funded keys", "seller.key, buyer.key and deployer.key, in "+env.KeysDir)
	p.Gap()
	p.Linef("Stop with Ctrl-C. In another terminal, try:")
	p.Linef("  export SIGRELAY_CONFIG=%s", shellWord(env.ConfigFile))
	p.Linef("  sigrelay status")
	p.Gap()
}

func playDemo(c *cli.Context, options devenv.Options) error {
	options.Listen, options.RequireBankCredit = cmp.Or(options.Listen, "127.0.0.1:0"), true
	var log bytes.Buffer // Held payments are part of the story, so warnings matter only if it fails.
	if !c.IsSet("log-level") {
		options.Log = slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelWarn}))
	}
	var facts []demo.Fact
	tell := func(fact demo.Fact) {
		if !c.Bool("json") {
			if len(facts) == 0 || facts[len(facts)-1].Chapter != fact.Chapter {
				fmt.Fprintf(c.App.Writer, "\n%s\n", fact.Chapter)
			}
			fmt.Fprintf(c.App.Writer, "  %-35s → %s\n", fact.Action, show.Text(fact.Outcome))
		}
		facts = append(facts, fact)
	}
	err := devenv.Run(c.Context, options, func(ctx context.Context, env devenv.Environment) error {
		return demo.Play(ctx, demo.Stage{Config: env.Config, URL: env.URL, IngestSecret: env.IngestSecret}, tell)
	})
	if err != nil {
		fmt.Fprint(c.App.ErrWriter, log.String())
		return err
	}
	return report(c, facts, func(p *show.Page, _ []demo.Fact) {
		p.Gap()
		p.Linef("Every figure was read back from the chain, and is right.")
		p.Linef("Next: `sigrelay dev` keeps all this running, with a console.")
	})
}
