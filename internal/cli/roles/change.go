package roles

import (
	"context"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/math"

	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

const byAdmin = "an admin of that contract"

// Grant returns the calls that give an account a role. A contract has one oracle, pricing
// key and arbiter, so those take another's place.
func (c Contracts) Grant(ctx context.Context, role Role, account common.Address) ([]Call, error) {
	return c.change(role, func(s *survey, at contract) { s.set(ctx, role, at, account, true) })
}

// Revoke returns the calls that take a role from an account.
func (c Contracts) Revoke(ctx context.Context, role Role, account common.Address) ([]Call, error) {
	return c.change(role, func(s *survey, at contract) { s.set(ctx, role, at, account, false) })
}

// Succession is one key taking the place of another.
type Succession struct {
	Old, New common.Address
	// Stolen gives a single signer no grace.
	Stolen bool
}

// Succeed returns the calls that give the new key the role, and first all that went with it.
// The notes tell of anything that could not be carried over as it was.
func (c Contracts) Succeed(ctx context.Context, role Role, keys Succession) (calls []Call, notes []string, err error) {
	calls, err = c.change(role, func(s *survey, at contract) {
		switch {
		case role == Issuer:
			notes = s.copyTrust(ctx, keys)
		case role == Payments:
			notes = s.copyCap(ctx, at, keys)
		case keys.Stolen:
			s.replaceSigner(ctx, role, at, keys.New, 0)
			return
		}
		s.set(ctx, role, at, keys.New, true)
	})
	return calls, notes, err
}

func (c Contracts) change(role Role, plan func(*survey, contract)) ([]Call, error) {
	s, at := &survey{Contracts: c}, c.contract(contractOf[role])
	if role != Owner && at.address == none {
		s.fail("the %s role is kept by contracts.%s, which is not set", role, at.name)
	}
	plan(s, at)
	return s.calls, s.err
}

func (s *survey) set(ctx context.Context, role Role, at contract, account common.Address, held bool) {
	switch role {
	case Oracle, Pricing:
		if held {
			s.replaceSigner(ctx, role, at, account, Grace)
		} else {
			s.dropSigner(ctx, role, at, account)
		}
	case Issuer:
		s.setAccess(ctx, at, ocx.IssuerRole, "the issuer role", account, held)
	case Payments:
		if read(ctx, s, at, escrowABI.PackAuthorizedOracles(account), escrowABI.UnpackAuthorizedOracles) != held {
			s.call(at, s.byOwner(ctx, at), escrowABI.PackSetOracle(account, held), "%s, with setOracle", describe(held, "the payments role", account))
		}
	case Arbiter:
		switch is := read(ctx, s, at, escrowABI.PackArbiter(), escrowABI.UnpackArbiter) == account; {
		case held && !is:
			s.call(at, s.byOwner(ctx, at), escrowABI.PackSetArbiter(account), "make %s the arbiter, with setArbiter", account)
		case is && !held:
			s.fail("the escrow always has an arbiter: grant the role to another account")
		}
	case Owner:
		s.setOwner(ctx, account, held)
	}
}

// setAccess sets a role of OpenZeppelin's AccessControl.
func (s *survey) setAccess(ctx context.Context, at contract, id common.Hash, name string, account common.Address, held bool) {
	switch has := read(ctx, s, at, attestABI.PackHasRole(id, account), attestABI.UnpackHasRole); {
	case held && !has:
		s.call(at, byAdmin, attestABI.PackGrantRole(id, account), "%s, with grantRole", describe(held, name, account))
	case has && !held:
		s.call(at, byAdmin, attestABI.PackRevokeRole(id, account), "%s, with revokeRole", describe(held, name, account))
	}
}

func describe(held bool, role string, account common.Address) string {
	if held {
		return "give " + role + " to " + account.Hex()
	}
	return "take " + role + " from " + account.Hex()
}

// capOf returns an oracle's daily cap, or nil if it has none. The first escrow had no caps.
func (s *survey) capOf(ctx context.Context, at contract, oracle common.Address) *big.Int {
	if daily, has := try(ctx, s, at, escrowABI.PackDailyCap(oracle), escrowABI.UnpackDailyCap); has && daily.Cap.Cmp(math.MaxBig256) != 0 {
		return daily.Cap
	}
	return nil
}

// copyCap leaves a cap that the new key has already.
func (s *survey) copyCap(ctx context.Context, at contract, keys Succession) (notes []string) {
	limit := s.capOf(ctx, at, keys.New)
	if limit == nil {
		if limit = s.capOf(ctx, at, keys.Old); limit == nil {
			return nil
		}
		s.call(at, s.byOwner(ctx, at), escrowABI.PackSetDailyCap(keys.New, limit), "cap %s at %s of the token's units a day, with setDailyCap", keys.New, limit)
	}
	if limit.Sign() == 0 {
		return []string{"The new key's daily cap is 0, so it releases nothing until the escrow's owner calls setDailyCap."}
	}
	return []string{"The new key's daily cap is " + limit.String() + " of the token's units. What the old key released today does not count towards it."}
}
