// This program attests that a wallet has passed its business check, waits until
// that is on the chain, and prints the wallet's new credit score.
//
//	SIGRELAY_URL=http://127.0.0.1:3000 SIGRELAY_TOKEN=… go run . WALLET
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/sigrelay/sigrelay/client"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: go run . WALLET")
	}
	if err := run(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func run(wallet string) error {
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	defer cancel()
	daemon, err := client.New(client.Options{URL: os.Getenv("SIGRELAY_URL"), Token: os.Getenv("SIGRELAY_TOKEN")})
	if err != nil {
		return err
	}

	// With a key of our own, running the program again attests nothing twice.
	accepted, err := daemon.Attest(ctx, client.AttestRequest{Subject: wallet, Type: "KYB_PASS"},
		&client.SubmitOptions{IdempotencyKey: "kyb-" + wallet})
	if err != nil {
		return err
	}
	for _, warning := range accepted.Warnings {
		log.Print("warning: ", warning)
	}
	intent, err := daemon.Wait(ctx, accepted.Intent, nil)
	if err != nil {
		return err
	}
	if !intent.State.Landed() {
		return fmt.Errorf("the attestation is %s: %s", intent.State, intent.Reason)
	}
	fmt.Printf("attestation %s is in block %d\n", intent.Result["attestationId"], intent.Block)

	profile, err := daemon.Profile(ctx, wallet)
	if err != nil {
		return err
	}
	if profile.Evaluated == nil {
		return fmt.Errorf("the risk engine fails: %s", profile.EvaluateError)
	}
	fmt.Printf("score %d, tier %d\n", profile.Evaluated.Score, profile.Evaluated.RiskTier)
	return nil
}
