// Sigrelay watches contracts, signs EIP-712 payloads and relays them.
package main

import (
	"context"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/urfave/cli/v2"
	_ "golang.org/x/crypto/x509roots/fallback" // For a system with no root certificates, such as the container.

	"github.com/sigrelay/sigrelay/internal/cli/command"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // A second signal ends the process at once.
	os.Exit(command.Run(ctx, newApp(), os.Args[1:]))
}

func newApp() *cli.App {
	return &cli.App{
		Name:      "sigrelay",
		Usage:     "sign and relay what must become true on the chain",
		UsageText: "sigrelay COMMAND [arguments] [flags]",
		Description: `Try it with "sigrelay dev --demo". Every command has its own --help.
Exit status: 0 done, 1 failed, 2 wrong usage.`,
		Flags:     []cli.Flag{configFlag(), chainFlag()},
		Writer:    os.Stdout,
		ErrWriter: os.Stderr,
		Commands: slices.Concat(setupCommands(), []*cli.Command{
			tokensCommand(), runCommand(), statusCommand(), chainsCommand(), reloadCommand(), alertsCommand(), webhooksCommand(),
		}, pauseCommands(), []*cli.Command{
			intentsCommand(), exportCommand(), rewindCommand(),
			attestCommand(), attestationsCommand(), revokeCommand(), profileCommand(), payCommand(), scoreCommand(), priceCommand(),
			callCommand(), recipesCommand(), eventsCommand(), triggersCommand(),
			bankCommand(), reconcileCommand(), verifyCommand(), receiptsCommand(), dbCommand(), completionCommand(), versionCommand(),
		}),
	}
}
