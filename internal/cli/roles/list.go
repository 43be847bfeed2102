package roles

import (
	"context"
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/attest"
	"github.com/sigrelay/sigrelay/internal/flow/credit"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
)

// Holder is an account that has a role in one contract.
type Holder struct {
	Role    Role           `json:"role"`
	Account common.Address `json:"account"`
	// Setting is set if the account is the config's key for that role.
	Setting  string         `json:"setting,omitempty"`
	Contract string         `json:"contract"`
	At       common.Address `json:"at"`
	Note     string         `json:"note,omitempty"`
}

// Listing is who has each role.
type Listing struct {
	Holders []Holder `json:"holders"`
	// Warnings say which searches for holders were incomplete.
	Warnings []string `json:"warnings,omitempty"`
}

type lister struct {
	survey
	Listing
	keys map[Role]common.Address
}

// List returns every holder of a role. keys holds the config's own.
func (c Contracts) List(ctx context.Context, keys map[Role]common.Address) (Listing, error) {
	l := &lister{survey: survey{Contracts: c}, Listing: Listing{Holders: []Holder{}}, keys: keys}
	s, registry, trades := &l.survey, c.contract(ocxcontract.AttestationRegistry), c.contract(escrow.Contract)
	issuerRegistries := s.issuerRegistries(ctx)
	l.addSigners(ctx, Oracle)
	for _, issuer := range l.search(ctx, attest.Issuers, registry, keys[Issuer]) {
		l.add(Issuer, issuer, registry, s.trustIn(ctx, issuerRegistries, issuer))
	}
	for _, oracle := range l.search(ctx, escrow.Oracles, trades, keys[Payments]) {
		var note string
		if limit := s.capOf(ctx, trades, oracle); limit != nil {
			note = "daily cap " + limit.String()
		}
		l.add(Payments, oracle, trades, note)
	}
	l.addSigners(ctx, Pricing)
	l.add(Arbiter, read(ctx, s, trades, escrowABI.PackArbiter(), escrowABI.UnpackArbiter), trades, "")
	for _, o := range s.ownerships(ctx) {
		l.add(Owner, o.owner, o.contract, "")
		l.add(Owner, o.pending, o.contract, "has yet to accept")
	}
	l.addAccess(ctx, registry, adminRole, "admin")
	for _, at := range issuerRegistries {
		l.addAccess(ctx, at, adminRole, "admin")
		l.addAccess(ctx, at, managerRole, "manager")
	}
	engine := c.contract(credit.RiskEngine)
	l.add(Owner, read(ctx, s, engine, engineABI.PackAdmin(), engineABI.UnpackAdmin), engine, "fixed")
	return l.Listing, s.err
}

func (l *lister) add(role Role, account common.Address, at contract, note string) {
	holder := Holder{Role: role, Account: account, Contract: at.name, At: at.address, Note: note}
	if l.keys[role] == account {
		holder.Setting = "keys." + string(role)
	}
	if account != none {
		l.Holders = append(l.Holders, holder)
	}
}

func (l *lister) addSigners(ctx context.Context, role Role) {
	at, note := l.contract(contractOf[role]), ""
	found := l.signersOf(ctx, role, at)
	if found.fixed {
		note = "fixed"
	}
	l.add(role, found.present, at, note)
	l.add(role, found.previous, at, "until "+found.until.Format(time.RFC3339))
}

func (l *lister) addAccess(ctx context.Context, at contract, id common.Hash, name string) {
	for _, account := range l.search(ctx, ocxcontract.AccessRole(flow.Role{Setting: name}, id), at) {
		l.add(Owner, account, at, name)
	}
}

func (l *lister) search(ctx context.Context, grant flow.Grant, at contract, known ...common.Address) []common.Address {
	if l.err != nil || at.address == none {
		return nil
	}
	holders, gap, err := grant.Holders(ctx, l.Node.Chain(), at.address, chain.LogSearch{From: l.Config.Chain.StartBlock}, known...)
	if err != nil {
		l.fail("read %s at %s: %w", at.name, at.address, err)
	}
	if gap != nil {
		l.Warnings = append(l.Warnings, fmt.Sprintf("others may have the %s role in %s: %s", grant.Role.Setting, at.name, gap))
	}
	return holders
}

// trustIn says how far the engine trusts an issuer.
func (s *survey) trustIn(ctx context.Context, registries []contract, issuer common.Address) string {
	if len(registries) == 0 {
		return ""
	}
	record := read(ctx, s, registries[0], issuersABI.PackGetIssuer(issuer), issuersABI.UnpackGetIssuer)
	if !record.Active {
		return "not trusted"
	}
	return fmt.Sprintf("trust %d bps", record.TrustScoreBps)
}
