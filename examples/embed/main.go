// Command embed is sigrelay with a flow and a log handler of its own.
//
//	go run . CONFIG CONTRACT KEY
//
// CONTRACT is a RiskOracle that nothing else signs for, and KEY refers to its signer, as in
// env:SCORE_KEY. POST /v1/custom/score takes {"user": "0x…", "score": 700}.
package main

import (
	"context"
	"errors"
	"log"
	"os"
	"os/signal"
	"syscall"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/daemon"
	"github.com/sigrelay/sigrelay/keystore"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(args []string) error {
	if len(args) != 3 || !common.IsHexAddress(args[1]) {
		return errors.New("usage: embed CONFIG CONTRACT KEY")
	}
	contract := common.HexToAddress(args[1])
	key, err := keystore.Open(args[2], keystore.Options{})
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	return daemon.Run(ctx, args[0], daemon.Options{
		Flows:    []daemon.Flow{scorer{contract, key}.flow()},
		Handlers: []daemon.Handler{averageHandler(contract)},
	})
}
