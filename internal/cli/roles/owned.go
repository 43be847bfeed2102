package roles

import (
	"context"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/flow/credit"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/flow/pricing"
)

// This file alone calls what the reference contracts lack, and it first asks whether they have it.

// Grace is how long a contract with a single signer still believes the one that was replaced.
// It covers a daemon's reload, and the 5 minutes of the last payload that it handed out.
const Grace = 10 * time.Minute

// ownedABI also serves for the owners of the escrow and the signal registry, and for that one's signer.
var ownedABI = bindings.NewRiskOracle()

// The roles of AccessControl that administer the two registries.
var (
	adminRole   common.Hash
	managerRole = crypto.Keccak256Hash([]byte("MANAGER_ROLE"))
)

// signers is who a contract with a single signer believes.
type signers struct {
	present common.Address
	// previous is zero once its grace is over.
	previous common.Address
	until    time.Time
	// fixed is set if the contract has no way to change them.
	fixed bool
}

func (s *survey) signersOf(ctx context.Context, role Role, at contract) (found signers) {
	view := ownedABI.PackOracleSigner()
	if role == Pricing {
		view = bindings.NewRiskSignalRegistry().PackRiskOracle()
	}
	found.present = read(ctx, s, at, view, ownedABI.UnpackOracleSigner)
	until, has := try(ctx, s, at, ownedABI.PackPreviousSignerUntil(), ownedABI.UnpackPreviousSignerUntil)
	if found.fixed = !has; until == 0 {
		return found
	}
	if head, err := s.Node.Header(ctx, nil); err != nil {
		s.fail("read the chain's time: %w", err)
	} else if head.Time < until {
		found.previous, found.until = read(ctx, s, at, ownedABI.PackPreviousSigner(), ownedABI.UnpackPreviousSigner), time.Unix(int64(until), 0).UTC()
	}
	return found
}

// Signer returns the one account that has the oracle or pricing role. If the contract cannot
// change it, the error says what to do.
func (c Contracts) Signer(ctx context.Context, role Role) (signer common.Address, err error) {
	_, err = c.change(role, func(s *survey, at contract) { signer = s.changeableSigners(ctx, role, at).present })
	return signer, err
}

func (s *survey) changeableSigners(ctx context.Context, role Role, at contract) signers {
	found := s.signersOf(ctx, role, at)
	if !found.fixed {
		return found
	}
	replaced, readers := "risk_oracle and credit_registry", "lender and other reader to the new credit_registry"
	if role == Pricing {
		replaced, readers = "signal_registry", "reader to the new signal_registry"
	}
	s.fail(`contracts.%s (%s) has no way to change its signer, so a new key takes a new contract:
  1. Stop the daemon, and run: sigrelay keys new keys/%[3]s2.json
  2. In the config, set keys.%[3]s to "keystore:keys/%[3]s2.json", and remove %[4]s from [contracts].
  3. Run: sigrelay deploy --key DEPLOYER --write
  4. Run: sigrelay db adopt --dry-run, and then without --dry-run. The database is kept.
  5. Start the daemon, and move every %[5]s.
The old contract believes the old key for good`, at.name, at.address, role, replaced, readers)
	return found
}

func (s *survey) replaceSigner(ctx context.Context, role Role, at contract, signer common.Address, grace time.Duration) {
	switch found := s.changeableSigners(ctx, role, at); {
	case found.present != signer:
		s.call(at, s.byOwner(ctx, at), ownedABI.PackSetSigner(signer, uint32(grace.Seconds())),
			"make %s the signer, and believe %s for %d more seconds, with setSigner", signer, found.present, int(grace.Seconds()))
	case grace == 0 && found.previous != none:
		s.dropSigner(ctx, role, at, found.previous)
	}
}

func (s *survey) dropSigner(ctx context.Context, role Role, at contract, account common.Address) {
	switch found := s.signersOf(ctx, role, at); account {
	case found.present:
		s.fail("contracts.%s always has a signer: replace this one with `sigrelay keys rotate %s`", at.name, role)
	case found.previous:
		s.call(at, s.byOwner(ctx, at), ownedABI.PackSetSigner(found.present, 0), "stop believing %s now, with setSigner", account)
	}
}

func (s *survey) byOwner(ctx context.Context, at contract) string {
	return "its owner, " + read(ctx, s, at, ownedABI.PackOwner(), ownedABI.UnpackOwner).Hex()
}

// ownership is a contract's owner, and the account that has yet to accept it, if any.
type ownership struct {
	contract
	owner, pending common.Address
}

func (s *survey) ownerships(ctx context.Context) (all []ownership) {
	for _, at := range []contract{s.contract(credit.RiskOracle), s.contract(escrow.Contract), s.contract(pricing.Registry)} {
		owner, _ := try(ctx, s, at, ownedABI.PackOwner(), ownedABI.UnpackOwner)
		if pending, ours := try(ctx, s, at, ownedABI.PackPendingOwner(), ownedABI.UnpackPendingOwner); ours {
			all = append(all, ownership{at, owner, pending})
		}
	}
	return all
}

// setOwner makes an account the owner of each contract that has one, and an admin of the
// two registries, which can have many. Or it ends all of that.
func (s *survey) setOwner(ctx context.Context, account common.Address, held bool) {
	for _, at := range s.issuerRegistries(ctx) {
		s.setAccess(ctx, at, managerRole, "the manager role", account, held)
		s.setAccess(ctx, at, adminRole, "the admin role", account, held)
	}
	if at := s.contract(ocxcontract.AttestationRegistry); at.address != none {
		s.setAccess(ctx, at, adminRole, "the admin role", account, held)
	}
	owned := s.ownerships(ctx)
	for _, o := range owned {
		switch {
		case held && o.owner != account && o.pending != account:
			s.call(o.contract, s.byOwner(ctx, o.contract), ownedABI.PackTransferOwnership(account), "offer the ownership to %s, with transferOwnership", account)
		case !held && o.owner == account:
			s.fail("%s owns contracts.%s, which always has an owner: first grant the role to another account", account, o.name)
		case !held && o.pending == account:
			s.call(o.contract, s.byOwner(ctx, o.contract), ownedABI.PackTransferOwnership(none), "withdraw the offer to %s, with transferOwnership", account)
		}
	}
	for _, o := range owned {
		if held && o.owner != account {
			s.call(o.contract, "its new owner, "+account.Hex(), ownedABI.PackAcceptOwnership(), "accept the ownership, with acceptOwnership")
		}
	}
}
