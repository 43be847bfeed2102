package daemon

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/daemon/preflight"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	// firstTry is how long the API's start waits for the node.
	firstTry   = 3 * time.Second
	retryStart = 500 * time.Millisecond
)

func identityOf(cfg *config.Config) store.Identity {
	identity := store.Identity{ChainID: cfg.Chain.ID, Contracts: map[string]common.Address{}}
	for _, f := range cfg.Flows {
		for _, contract := range f.Contracts {
			if !contract.Unbound {
				identity.Contracts[contract.Setting] = cfg.Contracts[contract]
			}
		}
	}
	return identity
}

// start compares the config with the chain, for as long as asking lasts. It returns nil
// without starting if the node cannot be asked. The store takes on the config's
// addresses only once they have passed, so that a mistyped one can be corrected.
func (s *services) start(ctx, asking context.Context) error {
	s.asked = true
	findings, err := preflight.Run(chain.WithRetries(asking), s.cfg, s.secrets.signers, s.secrets.flows, s.Chain)
	if err != nil {
		s.Log.Debug("the config cannot be checked against the chain yet", "error", err)
		return ctx.Err()
	}
	if misfit(findings) == nil {
		if err := s.holdIfNoncesMoved(chain.WithRetries(asking)); err != nil {
			s.Log.Debug("the senders' nonces cannot be read yet", "error", err)
			return ctx.Err()
		}
	}
	for _, finding := range findings {
		if finding.Level == check.Warning {
			s.Log.Warn(finding.Message, "topic", finding.Topic, "fix", finding.Fix)
		}
	}
	if err := misfit(findings); err != nil {
		return err
	}
	return s.claim(ctx)
}

// claim lets the work begin, with a config that has been compared with the chain.
func (s *services) claim(ctx context.Context) error {
	if err := store.Claim(ctx, s.Store, identityOf(s.cfg)); err != nil {
		return err
	}
	s.shared.updateNote(ctx)
	s.started.Store(true)
	return nil
}

// misfit returns the fatal findings as one error, or nil.
func misfit(findings []check.Finding) error {
	var fatal []error
	for _, finding := range findings {
		if finding.Level == check.Fatal {
			fatal = append(fatal, fmt.Errorf("%s: %s; %s", finding.Topic, finding.Message, finding.Fix))
		}
	}
	if err := errors.Join(fatal...); err != nil {
		return fmt.Errorf("the config does not fit the chain:\n%w", err)
	}
	return nil
}

func (s *services) awaitStart(ctx context.Context) error {
	for warned := false; !s.started.Load(); {
		if s.asked && !warned {
			warned = true
			s.Log.Warn("waiting for the node; requests are accepted meanwhile")
		}
		if s.asked {
			select {
			case <-ctx.Done():
				return ctx.Err()
			case <-time.After(retryStart):
			}
		}
		asking, cancel := context.WithTimeout(ctx, 10*s.cfg.Chain.Timeout)
		err := s.start(ctx, asking)
		if cancel(); err != nil {
			return err
		}
	}
	return nil
}
