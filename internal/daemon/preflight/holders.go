package preflight

import (
	"context"
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/check"
)

// OtherHolders warns of each account that has a role and is not the config's key for it.
// It searches old logs, so it is no part of [Run], which every start waits for.
func OtherHolders(ctx context.Context, cfg *config.Config, signers config.Signers, client *chain.Client) []check.Finding {
	c := check.New(client)
	for _, f := range cfg.Flows {
		for _, grant := range f.Grants {
			at := grant.Contract.At(cfg.Contracts[grant.Contract])
			if !at.IsSet() {
				continue
			}
			// Run reports a contract that does not answer.
			if _, ok := check.Try(ctx, c, at.Address, grant.Holds(common.Address{}), check.UnpackWord); ok {
				checkHolders(ctx, c, grant, at, signers, chain.LogSearch{From: cfg.Chain.StartBlock, Brief: true})
			}
		}
	}
	return c.Findings
}

func checkHolders(ctx context.Context, c *check.Checker, grant flow.Grant, at check.Contract, signers config.Signers, search chain.LogSearch) {
	role, before := grant.Role, len(c.Findings)
	holders, gap, err := grant.Holders(ctx, c.Chain, at.Address, search)
	for _, holder := range holders {
		if key := signers.Roles[role]; key == nil || key.Address() != holder {
			c.Fault(check.Warning, at.Topic, fmt.Sprintf("%s has the %s role, and is not %s", holder, role.Setting, role.Topic()),
				fmt.Sprintf("unless it should have it, run `sigrelay roles revoke %s %s` with the owner's key", role.Setting, holder))
		}
	}
	const fix = "run `sigrelay roles list`, which searches for as long as it takes"
	switch {
	case err != nil:
		c.Fault(check.Warning, at.Topic, fmt.Sprintf("the holders of the %s role cannot be read: %v", role.Setting, err), fix)
	case gap != nil:
		c.Fault(check.Warning, at.Topic, fmt.Sprintf("others may have the %s role: %s", role.Setting, gap), fix)
	case len(c.Findings) == before:
		c.Pass(at.Topic, "no other key has the %s role", role.Setting)
	}
}
