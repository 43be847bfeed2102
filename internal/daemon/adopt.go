package daemon

import (
	"context"
	"fmt"
	"log/slog"
	"maps"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
)

// Replacement is a contract that has a new address in the config.
type Replacement struct {
	Setting string         `json:"setting"`
	Old     common.Address `json:"old"`
	New     common.Address `json:"new"`
}

// OfChain returns a whole store as a config's chain sees it, less what the chains share. It refuses a store of another chain.
func OfChain(ctx context.Context, cfg *config.Config, db store.Store) (store.Store, error) {
	return store.OfChain(ctx, db, cfg.Root().Chain.ID, cfg.Chain.ID)
}

// Replacements returns the contracts that a store must adopt before a daemon runs on it. It
// refuses a store that no adoption would make fit, such as one of another chain.
func Replacements(ctx context.Context, cfg *config.Config, db store.Store) ([]Replacement, error) {
	db, err := OfChain(ctx, cfg, db)
	if err != nil {
		return nil, err
	}
	known, err := store.Read(ctx, db, store.IdentityIn)
	wanted, list := identityOf(cfg), []Replacement{}
	for _, name := range known.Replaced(wanted) {
		list = append(list, Replacement{name, known.Contracts[name], wanted.Contracts[name]})
	}
	return list, err
}

// Adopt moves a draft of a store to the config's contracts. It signs and sends nothing.
func Adopt(ctx context.Context, cfg *config.Config, draft *store.Draft, log *slog.Logger, progress func(string)) (report flow.AdoptionReport, _ error) {
	ctx = chain.WithRetries(ctx)
	l, err := loadChain(cfg, noEnvironment)
	if err != nil {
		return report, err
	}
	findings, err := compare(ctx, cfg, l.secrets)
	if err != nil {
		return report, fmt.Errorf("check the new contracts: %w", err)
	}
	if err := misfit(findings); err != nil {
		return report, err
	}
	own, err := OfChain(ctx, cfg, draft)
	if err != nil {
		return report, err
	}
	known, err := store.Read(ctx, own, store.IdentityIn)
	if err != nil {
		return report, err
	}
	before, old, fresh := formerConfig(cfg, known)

	// What the old contracts did since the daemon stopped decides what is open, and which payments are used.
	progress("Reading the old contracts' events up to the chain's head.")
	if err := catchUp(ctx, before, *l.secrets, draft, log); err != nil {
		return report, fmt.Errorf("read the old contracts' last events: %w", err)
	}
	if err := own.Update(ctx, func(tx store.Tx) error { store.Adopt(tx, identityOf(cfg)); return nil }); err != nil {
		return report, err
	}
	d, err := assemble(ctx, l, draft, Options{Log: log})
	if err != nil {
		return report, err
	}
	defer d.close()
	s := d.chains[0]
	if report, err = s.adoptRecords(ctx, old); err != nil {
		return report, err
	}
	from := s.blockBefore(ctx, fresh)
	progress(fmt.Sprintf("Reading the new contracts' events from block %d.", from))
	if err := s.Watcher.Backfill(ctx, from, fresh); err != nil {
		return report, fmt.Errorf("read the new contracts' events from block %d: %w; try again or, if the node has pruned those blocks, raise chain.start_block to their first block", from, err)
	}
	return report, nil
}

func noEnvironment(string) (string, bool) { return "", false }

// formerConfig returns the config with the addresses that a store knows, those of them that
// are replaced, and the addresses that are new to it.
func formerConfig(cfg *config.Config, known store.Identity) (_ *config.Config, old flow.Addresses, fresh []common.Address) {
	before := *cfg
	before.Contracts, old = maps.Clone(cfg.Contracts), flow.Addresses{}
	for contract, address := range cfg.Contracts {
		switch was, ok := known.Contracts[contract.Setting]; {
		case contract.Unbound, was == address, address == common.Address{}:
		case ok:
			before.Contracts[contract], old[contract], fresh = was, was, append(fresh, address)
		default:
			delete(before.Contracts, contract)
			fresh = append(fresh, address)
		}
	}
	slices.SortFunc(fresh, common.Address.Cmp)
	return &before, old, fresh
}

func catchUp(ctx context.Context, cfg *config.Config, secrets secrets, db store.Store, log *slog.Logger) (err error) {
	if secrets.flows, err = openFlows(cfg, secrets.signers, noEnvironment); err != nil {
		return err
	}
	d, err := assemble(ctx, &loaded{cfg: cfg, secrets: &secrets}, db, Options{Log: log})
	if err != nil {
		return err
	}
	defer d.close()
	_, err = d.chains[0].Watcher.Sync(ctx)
	return err
}

func (s *services) adoptRecords(ctx context.Context, old flow.Addresses) (flow.AdoptionReport, error) {
	a := flow.NewAdoption(s.Parts, old, s.cfg.Contracts)
	a.Keys = s.secrets.signers.Roles
	for _, f := range s.cfg.Flows {
		if f.Adopt == nil {
			continue
		}
		if err := f.Adopt(ctx, a); err != nil {
			return a.Report, fmt.Errorf("%s: %w", f.Name, err)
		}
	}
	err := s.Store.Update(ctx, func(tx store.Tx) error {
		relayer.Void(tx, a.Touched)
		for _, state := range intent.States {
			if count := intent.Count(tx, state); count > 0 && state.Open() {
				a.Keeps("%s intents (%d)", state, count)
			}
		}
		a.Keeps("finished intents, receipts, idempotency keys, risk scores and today's spending")
		return nil
	})
	return a.Report, err
}

// blockBefore returns a block before which none of the contracts existed. It goes back from the head in
// growing steps, since most nodes keep only recent state. If that tells nothing, it returns chain.start_block.
func (s *services) blockBefore(ctx context.Context, contracts []common.Address) uint64 {
	start := s.cfg.Chain.StartBlock
	head, err := s.Chain.Header(ctx, chain.Latest)
	if err != nil {
		return start
	}
	// A contract's nonce starts at 1, unless it was put there by a fork or the genesis.
	if count, err := s.countDeployed(ctx, contracts, head.Number); err != nil || count < len(contracts) {
		return start
	}
	for back := uint64(1); start+back <= head.Number; back *= 2 {
		switch count, err := s.countDeployed(ctx, contracts, head.Number-back); {
		case err != nil:
			return start
		case count == 0:
			return head.Number - back + 1
		}
	}
	return start
}

func (s *services) countDeployed(ctx context.Context, contracts []common.Address, block uint64) (count int, _ error) {
	header, err := s.Chain.HeaderAt(ctx, block)
	for _, contract := range contracts {
		if err != nil {
			break
		}
		var account chain.Account
		if account, err = s.Chain.Account(ctx, contract, header.Block); account.Nonce > 0 {
			count++
		}
	}
	return count, err
}
