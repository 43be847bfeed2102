// Package demo plays sigrelay's whole story against a daemon on a development chain.
//
// It acts through the HTTP API, as a client would, and believes only the chain:
// each fact is read from the contracts and compared with what must be there.
// Its wallets, trades and portfolio are new each time, so it can play again on
// the same chain.
package demo

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/cli/direct"
	"github.com/sigrelay/sigrelay/internal/cli/remote"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/config"
)

// patience bounds a chapter, which takes about a second where blocks come at once.
const patience = 3 * time.Minute

// Stage is a running daemon with every flow on, and escrow.require_bank_credit too.
type Stage struct {
	Config       *config.Config
	URL          string
	IngestSecret string
}

// Fact is something that was checked and holds.
type Fact struct {
	Chapter string `json:"chapter"`
	Action  string `json:"action"`
	Outcome string `json:"outcome"`
}

type play struct {
	Stage
	node   *transact.Client
	daemon *client.Client
	tell   func(action, outcome string)

	// approved is the release whose receipts a later chapter verifies.
	approved client.Intent
}

// Play tells each fact as it is confirmed, and stops at the first that is wrong.
func Play(ctx context.Context, stage Stage, tell func(Fact)) error {
	options := remote.Options{Options: client.Options{URL: stage.URL}}
	if err := options.Complete(stage.Config); err != nil {
		return err
	}
	daemon, err := options.Connect()
	if err != nil {
		return err
	}
	node, err := direct.Dial(ctx, stage.Config)
	if err != nil {
		return err
	}
	defer node.Close()

	p := &play{Stage: stage, node: node, daemon: daemon}
	for _, chapter := range []struct {
		title string
		play  func(context.Context) error
	}{
		{"Credit scores", p.credit}, {"Escrow", p.escrow}, {"Prices", p.price}, {"A loan", p.loan},
		{"Any contract", p.anyContract}, {"A trigger", p.trigger}, {"Receipts", p.receipts}, {"The books", p.books},
	} {
		p.tell = func(action, outcome string) { tell(Fact{chapter.title, action, outcome}) }
		bounded, cancel := context.WithTimeout(ctx, patience)
		err := chapter.play(bounded)
		cancel()
		if err != nil {
			return fmt.Errorf("the demo failed at %q: %w", chapter.title, err)
		}
	}
	return nil
}

// follow waits until an intent is mined or held.
func (p *play) follow(ctx context.Context, view client.Intent) (client.Intent, error) {
	view, err := p.daemon.Wait(ctx, view, nil)
	if errors.Is(err, context.DeadlineExceeded) {
		err = unexpected(view, "done")
	}
	return view, err
}

// land is [play.follow] for something that must reach the chain.
func (p *play) land(ctx context.Context, view client.Intent) error {
	view, err := p.follow(ctx, view)
	if err == nil && !view.State.Landed() {
		err = unexpected(view, "mined")
	}
	return err
}

func unexpected(view client.Intent, want string) error {
	return fmt.Errorf("the %s should be %s, but is %s", view.Kind, want, show.Status(view))
}

// expect compares a figure from the chain with what it must be.
func expect[T comparable](what string, got, want T) error {
	if got != want {
		return fmt.Errorf("%s is %v on the chain, and should be %v", what, got, want)
	}
	return nil
}

func randomHash() (hash common.Hash) {
	_, _ = rand.Read(hash[:]) // It never fails.
	return hash
}

func randomAddress() common.Address { return common.BytesToAddress(randomHash().Bytes()) }
