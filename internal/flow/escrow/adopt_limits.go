package escrow

import (
	"context"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
)

// ownersLimits are what an escrow's owner has set, as they bear on one oracle.
type ownersLimits struct {
	threshold  uint8
	cap        dailyCap
	authorized bool
}

func readOwnersLimits(ctx context.Context, parts flow.Parts, escrow, oracle common.Address) (ownersLimits, error) {
	f := &Flow{Parts: parts, Options: Options{Escrow: escrow}}
	hasCaps, err := f.hasCaps(ctx)
	if err != nil {
		return ownersLimits{}, err
	}
	reads := f.Chain.Reads(chain.Block{})
	threshold, limit, authorized := f.readThreshold(reads), f.readCap(reads, oracle, hasCaps), f.readAuthorized(reads, oracle)
	err = reads.All(ctx)
	return ownersLimits{threshold.Value, limit.Value, authorized.Value}, err
}

// reportLostLimits says where the new escrow allows more than the old one. An adoption sends nothing, so it cannot mend that.
func reportLostLimits(ctx context.Context, a *flow.Adoption) error {
	var oracle common.Address
	if key := a.Keys[Payments]; key != nil {
		oracle = key.Address()
	}
	old, err := readOwnersLimits(ctx, a.Parts, a.Old[Contract], oracle)
	if err != nil {
		return err
	}
	next, err := readOwnersLimits(ctx, a.Parts, a.New[Contract], oracle)
	if err != nil {
		return err
	}
	remedy := "to carry it over, run `sigrelay deploy --limits-from " + a.Old[Contract].Hex() + "` with the owner's key"
	if next.threshold > old.threshold {
		a.Leaves("the risk threshold of %d: the new escrow's is %d; %s", old.threshold, next.threshold, remedy)
	}
	switch {
	case next.cap.Cap.Cmp(old.cap.Cap) > 0 && isCapped(next.cap):
		a.Leaves("the daily cap of %s token units on keys.payments: the new escrow's is %s; %s", old.cap.Cap, next.cap.Cap, remedy)
	case next.cap.Cap.Cmp(old.cap.Cap) > 0:
		a.Leaves("the daily cap of %s token units on keys.payments: the new escrow has none; %s", old.cap.Cap, remedy)
	case !old.authorized && !isCapped(next.cap):
		a.Leaves("any daily cap on an oracle other than keys.payments: the new escrow's owner must set it with setDailyCap")
	}
	return nil
}
