package ocx

import (
	"errors"
	"math/big"
	"net/http"
	"slices"
	"strconv"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/testchain/fixtures"
	"github.com/sigrelay/sigrelay/keystore"
	"github.com/sigrelay/sigrelay/relayer"
)

const (
	kyb     = "KYB_PASS"
	dscr    = "DSCR_BPS"
	noi     = "NOI_USD6"
	sponsor = "SPONSOR_TRACK"
)

var (
	admin     = devnet.Account(devnet.Admin)
	oracle    = devnet.Account(devnet.Oracle)
	ourIssuer = devnet.Account(devnet.Issuer)
	// rival is another issuer, trusted as fully as ours.
	rival    = devnet.Account(devnet.User1)
	stranger = devnet.Account(devnet.User3)

	wallet, deal = rig.Wallet(1), rig.Deal(1)
	bothLanes    = []ocx.Subject{wallet, deal}

	attestationsABI = bindings.NewAttestationRegistry()
	engineABI       = bindings.NewRiskEngineV2()
	issuersABI      = bindings.NewIssuerRegistry()
	oracleABI       = bindings.NewRiskOracle()
	loansABI        = fixtures.NewTestLoanEngine()
)

// world is a rig with a second issuer and a loan engine. Unless a test asks for
// it, no periodic sweep comes to cover up a missed cause.
type world struct {
	*rig.Rig
	t     *testing.T
	loans common.Address
	calls *callLog
}

// newWorld makes the test parallel. The daemon is not started.
func newWorld(t *testing.T, options ...rig.Option) *world {
	t.Helper()
	t.Parallel()
	return worldOf(t, options...)
}

func worldOf(t *testing.T, options ...rig.Option) *world {
	t.Helper()
	onlyOCX := []rig.Option{
		rig.Set("credit.sweep_interval", `"24h"`),
		rig.Set("contracts.escrow", ""), rig.Set("keys.payments", ""),
		rig.Set("contracts.signal_registry", ""), rig.Set("keys.pricing", ""),
	}
	w := &world{Rig: rig.New(t, append(onlyOCX, options...)...), t: t}
	w.useLender(w.deploy(fixtures.TestLoanEngineMetaData.Bin, nil))
	w.Send(admin, w.At.AttestationRegistry, attestationsABI.PackGrantRole(ocx.IssuerRole, rival.Address()))
	w.trust(w.At.IssuerRegistry, rival)
	w.watchCalls()
	return w
}

// useLender makes a new engine, which reads that lender.
func (w *world) useLender(lender common.Address) {
	w.t.Helper()
	w.loans = lender
	w.At.RiskEngine = w.deploy(bindings.RiskEngineV2MetaData.Bin, engineABI.PackConstructor(w.At.AttestationRegistry, w.loans))
	w.Send(admin, w.At.RiskEngine, engineABI.PackSetIssuerRegistry(w.At.IssuerRegistry))
}

func startWorld(t *testing.T, options ...rig.Option) *world {
	t.Helper()
	w := newWorld(t, options...)
	w.Start()
	return w
}

// Start also waits for each sender's first look at the chain, which [world.together] could not hold up.
func (w *world) Start() {
	w.t.Helper()
	w.Rig.Start()
	testchain.Eventually(w.t, "the senders to look at the chain", func() bool {
		return !slices.ContainsFunc(w.Status().Senders, func(s relayer.SenderStatus) bool { return s.Balance == "" })
	})
}

// inBothLanes runs a test on a running daemon of its own for each lane.
func inBothLanes(t *testing.T, test func(*testing.T, *world, ocx.Subject)) {
	t.Parallel()
	for name, subject := range map[string]ocx.Subject{"wallet": wallet, "subject": deal} {
		t.Run(name, func(t *testing.T) { test(t, startWorld(t), subject) })
	}
}

func (w *world) deploy(bin string, arguments []byte) common.Address {
	w.t.Helper()
	return w.Deploy(admin, append(common.FromHex(bin), arguments...))
}

// try sends a call that may revert.
func (w *world) try(from keystore.Signer, to common.Address, data []byte) {
	w.t.Helper()
	tx, err := w.Client.Submit(w.t.Context(), from, transact.Request{To: &to, Data: data})
	if err == nil {
		_, err = w.Client.Wait(w.t.Context(), tx.Hash())
	}
	if _, reverted := errors.AsType[*transact.Revert](err); err != nil && !reverted && !errors.Is(err, transact.ErrFailed) {
		w.t.Fatal(err)
	}
}

func (w *world) trust(registry common.Address, issuer keystore.Signer) {
	w.t.Helper()
	var types [][32]byte
	for _, kind := range ocx.EngineTypes {
		types = append(types, kind)
	}
	w.Send(admin, registry, issuersABI.PackSetIssuer(issuer.Address(), true, 10_000, common.Hash{}, ""))
	w.Send(admin, registry, issuersABI.PackSetIssuerTypePermissions(issuer.Address(), types, true))
}

func statement(subject ocx.Subject, kind string, data int64) ocx.Statement {
	return ocx.Statement{Subject: subject, Type: ocx.Label(kind), Data: common.BigToHash(big.NewInt(data))}
}

// claim completes a statement with the chain's time and next nonce.
func (w *world) claim(s ocx.Statement) ocx.Claim {
	w.t.Helper()
	call := attestationsABI.PackNextSubjectNonce(s.Subject.Hash())
	if s.Subject.IsWallet() {
		call = attestationsABI.PackNextNonce(s.Subject.Address())
	}
	nonce := testchain.Read(w.Node, w.At.AttestationRegistry, call, attestationsABI.UnpackNextNonce)
	return ocx.Claim{Statement: s, IssuedAt: w.Head().Time, Nonce: nonce}
}

func (w *world) signClaim(key keystore.Signer, claim ocx.Claim) []byte {
	w.t.Helper()
	return w.Sign(key, w.Domain(w.At.AttestationRegistry).Message(claim.Payload()))
}

// rivalAttests attests without the daemon, and returns the attestation's id.
func (w *world) rivalAttests(s ocx.Statement) common.Hash {
	w.t.Helper()
	claim := w.claim(s)
	w.Send(rival, w.At.AttestationRegistry, claim.Calldata(w.signClaim(rival, claim)))
	return claim.ID(rival.Address())
}

func (w *world) rivalRevokes(id common.Hash) {
	w.t.Helper()
	w.Send(rival, w.At.AttestationRegistry, attestationsABI.PackRevoke(id))
}

// commit returns a score with the chain's time and next nonce.
func (w *world) commit(version ocx.Version, subject ocx.Subject, score uint16) ocx.Commit {
	w.t.Helper()
	call := oracleABI.PackNextNonceKey(subject.Hash())
	if subject.IsWallet() {
		call = oracleABI.PackNextNonce(subject.Address())
	}
	nonce := testchain.Read(w.Node, w.At.RiskOracle, call, oracleABI.UnpackNextNonceKey)
	return ocx.Commit{Version: version, Subject: subject, Profile: ocx.Profile{Score: score, RiskTier: 1}, Timestamp: w.Head().Time, Nonce: nonce}
}

func (w *world) signCommit(key keystore.Signer, commit ocx.Commit) []byte {
	w.t.Helper()
	return w.Sign(key, w.Domain(w.At.RiskOracle).Message(commit.Payload()))
}

// overwrite commits a score without the daemon, as a lending contract would.
func (w *world) overwrite(version ocx.Version, subject ocx.Subject, score uint16) {
	w.t.Helper()
	commit := w.commit(version, subject, score)
	w.Send(stranger, w.At.CreditRegistry, commit.Calldata(w.signCommit(oracle, commit)))
}

// setLoan gives a wallet a loan against a limit of 100, with a repayment just made.
func (w *world) setLoan(subject ocx.Subject, principal int64, liquidations uint32) {
	w.t.Helper()
	w.Send(admin, w.loans, loansABI.PackSetLoan(subject.Address(), big.NewInt(principal), big.NewInt(100), liquidations, w.Head().Time))
}

func (w *world) issue(subject ocx.Subject, kind string, data int64) intent.ID {
	w.t.Helper()
	return w.Create("/v1/attestations", rig.Body{"subject": subject, "type": kind, "data": data}).ID
}

func (w *world) set(subject ocx.Subject, score uint16) intent.ID {
	w.t.Helper()
	return w.Create("/v1/profiles", rig.Body{"subject": subject, "score": score, "riskTier": 1}).ID
}

func (w *world) refresh(subject ocx.Subject) intent.ID {
	w.t.Helper()
	return w.Create("/v1/profiles/"+subject.String()+"/refresh", nil).ID
}

func (w *world) revoke(id common.Hash) intent.ID {
	w.t.Helper()
	return w.Create("/v1/attestations/"+id.Hex()+"/revoke", nil).ID
}

func (w *world) explain(subject ocx.Subject) client.Profile {
	w.t.Helper()
	return rig.Decode[client.Profile](w.Get("/v1/profiles/"+subject.String()), http.StatusOK)
}

// awaitScore waits until the registry holds the engine's whole answer, which must have this score.
func (w *world) awaitScore(subject ocx.Subject, score uint16) {
	w.t.Helper()
	if got := w.Evaluated(subject).Score; got != score {
		w.t.Fatalf("the engine gives %s %d; want %d", subject, got, score)
	}
	w.AwaitInSync(subject)
}

// awaitScores is awaitScore for both lanes.
func (w *world) awaitScores(ofWallet, ofDeal uint16) {
	w.t.Helper()
	w.awaitScore(wallet, ofWallet)
	w.awaitScore(deal, ofDeal)
}

// passKYB has the rival attest both lanes, waits for the commits, and returns the ids.
func (w *world) passKYB() []common.Hash {
	w.t.Helper()
	ids := []common.Hash{w.rivalAttests(statement(wallet, kyb, 0)), w.rivalAttests(statement(deal, kyb, 0))}
	w.awaitScores(640, 630)
	return ids
}

// awaitIdle waits until the daemon has dealt with the newest block, and has nothing on its way.
func (w *world) awaitIdle() {
	w.t.Helper()
	testchain.Eventually(w.t, "the daemon to be idle", w.idle)
}

// awaitRest also waits for the senders to close their transactions. Until then one
// may be in a round that looked at the chain before the test's next step.
func (w *world) awaitRest() {
	w.t.Helper()
	testchain.Eventually(w.t, "the senders to rest", func() bool {
		return w.idle() && !slices.ContainsFunc(w.Status().Senders, func(s relayer.SenderStatus) bool { return s.InFlight > 0 })
	})
}

func (w *world) idle() bool {
	w.t.Helper()
	head := w.Head().Number.Uint64()
	// The cursor is read first, so that the counts include what its block caused.
	if status := w.Status(); !status.Ready || status.Cursor != head {
		return false
	}
	counts := w.Status().Counts
	return counts[intent.Queued]+counts[intent.Sent] == 0 && w.Head().Number.Uint64() == head
}

// transactions returns how many the daemon has paid for.
func (w *world) transactions() (count uint64) {
	w.t.Helper()
	for _, account := range []int{devnet.Sender1, devnet.Sender2, devnet.Issuer} {
		count += w.Nonce(devnet.Account(account).Address())
	}
	return count
}

// costsNoGas fails the test if the daemon pays for anything because of act.
func (w *world) costsNoGas(act func()) {
	w.t.Helper()
	w.awaitIdle()
	before := w.transactions()
	act()
	w.awaitIdle()
	if paid := w.transactions() - before; paid != 0 {
		w.t.Errorf("the daemon paid for %d transactions; want none", paid)
	}
}

func (w *world) startAtNextBlock() {
	w.t.Helper()
	w.Mine(1)
	w.Set("chain.start_block", strconv.FormatUint(w.Head().Number.Uint64(), 10))
	w.Start()
}

func equal[T comparable](t *testing.T, what string, got []T, want ...T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %v; want %v", what, got, want)
	}
}
