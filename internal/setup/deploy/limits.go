package deploy

import (
	"context"
	"errors"

	"github.com/ethereum/go-ethereum/common/math"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
)

// planLimits gives the escrow the risk threshold of [Options.LimitsFrom], and its daily cap on the payments key.
func (p *plan) planLimits(ctx context.Context) {
	const name = "--limits-from"
	r, escrow, old, oracle := &p.result, bindings.NewUwuEscrow(), p.LimitsFrom, p.Roles.Payments
	if old == none {
		if p.Redeploying && p.created[r.Escrow] {
			p.note("the new escrow has no daily cap and the default risk threshold: to carry over those of an old one, run deploy again with %s ADDRESS", name)
		}
		return
	}
	threshold := read(ctx, p, name, old, escrow.PackRiskThreshold(), escrow.UnpackRiskThreshold)
	if p.created[r.Escrow] || threshold != read(ctx, p, "contracts.escrow", r.Escrow, escrow.PackRiskThreshold(), escrow.UnpackRiskThreshold) {
		p.call("give the escrow the old one's risk threshold", r.Escrow, escrow.PackSetRiskThreshold(threshold))
	}

	daily, err := transact.Read(ctx, p.client, old, escrow.PackDailyCap(oracle), escrow.UnpackDailyCap)
	_, knowsNoCaps := errors.AsType[*transact.Revert](err)
	switch {
	case knowsNoCaps:
	case err != nil:
		p.fail("%s: read the daily cap: %w", name, err)
	case daily.Cap.Cmp(math.MaxBig256) == 0:
		p.note("no daily cap was carried over, since the old escrow has none on keys.payments; set any other oracle's with setDailyCap")
	case read(ctx, p, name, old, escrow.PackToken(), escrow.UnpackToken) != r.Token:
		p.note("the daily cap of %s units was not carried over, since the escrows hold different tokens; set one with setDailyCap", daily.Cap)
	default:
		if has := read(ctx, p, "contracts.escrow", r.Escrow, escrow.PackDailyCap(oracle), escrow.UnpackDailyCap).Cap; has == nil || has.Cmp(daily.Cap) != 0 {
			p.call("give keys.payments the old escrow's daily cap", r.Escrow, escrow.PackSetDailyCap(oracle, daily.Cap))
		}
	}
}
