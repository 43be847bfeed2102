package demo

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/cli/direct"
	"github.com/sigrelay/sigrelay/internal/flow/attest"
	"github.com/sigrelay/sigrelay/internal/flow/credit"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

const pollInterval = 50 * time.Millisecond

// borrower is a subject, what an issuer says of it, and what the scoring model makes of that.
type borrower struct {
	name        string
	subject     ocx.Subject
	claims      []claim
	score, tier uint64
}

type claim struct{ kind, data string }

func (p *play) credit(ctx context.Context) error {
	subjects, err := direct.OpenSubjects(ctx, p.node, p.Config.Contracts[attest.SubjectRegistry])
	if err != nil {
		return err
	}
	deal, _, err := subjects.Create(ctx, devnet.Account(devnet.User3), ocx.Label("DEAL"), nil)
	if err != nil {
		return err
	}
	kyb, coverage := claim{"KYB_PASS", "1"}, claim{"DSCR_BPS", "13500"}
	if err := p.score(ctx, borrower{"wallet", ocx.Wallet(randomAddress()), []claim{kyb}, 520 + 120, 1}); err != nil {
		return err
	}
	return p.score(ctx, borrower{"deal", ocx.Key(deal), []claim{kyb, coverage}, 480 + 150 + 160, 2})
}

func (p *play) score(ctx context.Context, b borrower) error {
	var kinds []string
	for _, c := range b.claims {
		kinds = append(kinds, c.kind)
		accepted, err := p.daemon.Attest(ctx, client.AttestRequest{Subject: b.subject.String(), Type: c.kind, Data: c.data}, nil)
		if err != nil {
			return err
		}
		if err := p.land(ctx, accepted.Intent); err != nil {
			return err
		}
	}
	return p.checkScore(ctx, "Attest a "+b.name+": "+strings.Join(kinds, ", "), b)
}

// checkScore tells what the registry holds once the daemon has caught up with an action.
func (p *play) checkScore(ctx context.Context, action string, b borrower) error {
	if err := p.awaitCommit(ctx, b.subject); err != nil {
		return fmt.Errorf("wait for the %s's score: %w", b.name, err)
	}
	registry := bindings.NewCreditRegistry()
	call := registry.PackGetProfile(b.subject.Hash())
	if b.subject.IsWallet() {
		call = registry.PackGetCreditProfile(b.subject.Address())
	}
	profile, err := transact.Read(ctx, p.node, p.Config.Contracts[credit.CreditRegistry], call, registry.UnpackGetProfile)
	if err != nil {
		return err
	}
	if err := cmp.Or(
		expect("the "+b.name+"'s score", profile.Score.Uint64(), b.score),
		expect("the "+b.name+"'s tier", profile.RiskTier.Uint64(), b.tier),
	); err != nil {
		return err
	}
	p.tell(action, fmt.Sprintf("score %d, tier %d", profile.Score, profile.RiskTier))
	return nil
}

// awaitCommit waits for what nobody asked for: the daemon sees a change, and scores its subject.
func (p *play) awaitCommit(ctx context.Context, subject ocx.Subject) error {
	for {
		profile, err := p.daemon.Profile(ctx, subject.String())
		if err != nil || profile.InSync {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pollInterval):
		}
	}
}
