package config

import (
	"math"
	"net"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/keystore"
)

// Decimals of the units that amounts are written in.
const (
	gwei = 9
	coin = 18
)

const (
	maxCount  = math.MaxInt32
	maxBlocks = 1_000_000 // A larger depth is a block number put in the wrong place.
)

// readConfig names every setting, with its default and its bounds. A name that
// it does not ask for is unknown.
func readConfig(root *table, dir string) *Config {
	return &Config{
		Dir:       dir,
		DataDir:   secret.Path(dir, root.get("data_dir").text("data")),
		Chain:     readChain(root.table("chain")),
		Contracts: readContracts(root.table("contracts")),
		Keys:      readKeys(root.table("keys")),
		Relayer:   readRelayer(root.table("relayer")),
		Credit:    readCredit(root.table("credit")),
		Escrow:    readEscrow(root.table("escrow")),
		API:       readAPI(root.table("api"), dir),
		ODIN:      readODIN(root.table("odin")),
		Alerts:    readAlerts(root.table("alerts")),
		Webhooks:  readWebhooks(root.tables("webhooks")),
		Store:     readStore(root.table("store")),
	}
}

func readChain(t *table) Chain {
	chain := Chain{
		ID:                t.get("id").required("id = 31337").integer(0, 1, math.MaxInt64),
		StartBlock:        t.get("start_block").integer(0, 0, math.MaxInt64),
		Confirmations:     t.get("confirmations").integer(2, 0, maxBlocks),
		Finality:          readFinality(t.get("finality")),
		PollInterval:      t.get("poll_interval").duration(time.Second),
		Timeout:           t.get("timeout").duration(10 * time.Second),
		MaxCallsPerSecond: t.get("max_calls_per_second").count(0),
	}
	for _, entry := range t.get("rpc").required(`rpc = ["http://127.0.0.1:8545"]`).list() {
		chain.RPC = append(chain.RPC, entry.checked(validateEndpoint))
	}
	return chain
}

func readFinality(s setting) Finality {
	switch word := s.word(); {
	case s.absent():
		return Finality{Tag: "finalized"}
	case word == "finalized", word == "safe":
		return Finality{Tag: word}
	}
	depth, ok := s.asInteger()
	if !ok || depth > maxBlocks {
		s.fail(`must be "finalized", "safe" or a number of blocks up to %d`, maxBlocks)
	}
	return Finality{Depth: depth}
}

func readContracts(t *table) Contracts {
	owners := map[common.Address]string{}
	address := func(name string) common.Address {
		s := t.get(name)
		address := s.address()
		if other, taken := owners[address]; taken && address != (common.Address{}) {
			s.fail("has the same address as %s; each contract has its own", other)
		}
		owners[address] = s.path
		return address
	}
	contracts := Contracts{
		RiskOracle:          address("risk_oracle"),
		CreditRegistry:      address("credit_registry"),
		AttestationRegistry: address("attestation_registry"),
		RiskEngine:          address("risk_engine"),
		SubjectRegistry:     address("subject_registry"),
		Escrow:              address("escrow"),
		SignalRegistry:      address("signal_registry"),
	}
	switch s := t.get("multicall"); {
	case s.word() == "none", s.word() == zeroAddress:
		contracts.Multicall = new(common.Address)
	case !s.absent():
		contracts.Multicall = new(address("multicall"))
	}
	return contracts
}

func readKeys(t *table) Keys {
	keys := Keys{
		Password: t.get("password").secret(),
		Oracle:   t.get("oracle").checked(keystore.Validate),
		Issuer:   t.get("issuer").checked(keystore.Validate),
		Payments: t.get("payments").checked(keystore.Validate),
		Pricing:  t.get("pricing").checked(validateLocalKey),
		Receipts: t.get("receipts").secret(),
	}
	for _, entry := range t.get("senders").list() {
		keys.Senders = append(keys.Senders, entry.checked(keystore.Validate))
	}
	return keys
}

func readRelayer(t *table) Relayer {
	maxFee := t.get("max_fee_gwei")
	relayer := Relayer{
		ResubmitAfter:      t.get("resubmit_after").duration(30 * time.Second),
		MaxFee:             maxFee.amount("500", gwei),
		MaxSpendPerDay:     t.get("max_spend_per_day").amount("", coin),
		LowBalance:         t.get("low_balance").amount("0.05", coin),
		FeeLimitMultiplier: readMultiplier(t.get("fee_limit_multiplier")),
		MaxInFlight:        t.get("max_in_flight").count(16),
		MaxBatch:           t.get("max_batch").count(64),
		MaxQueue:           t.get("max_queue").count(100_000),
	}
	if relayer.MaxFee != nil && relayer.MaxFee.Sign() == 0 {
		maxFee.fail("must be above 0, or nothing could be sent")
	}
	return relayer
}

func readMultiplier(s setting) float64 {
	if s.absent() {
		return 5
	}
	multiplier, err := strconv.ParseFloat(s.numeral(), 64)
	if inRange := multiplier >= 1 && multiplier <= 1000; err != nil || !inRange {
		s.fail("must be a number from 1 to 1000, such as 5 or 2.5")
	}
	return multiplier
}

func readCredit(t *table) Credit {
	return Credit{
		SweepInterval:     t.get("sweep_interval").duration(10 * time.Minute),
		MaxCommitsPerHour: t.get("max_commits_per_hour").count(30),
		BorrowerInterval:  t.get("borrower_interval").duration(15 * time.Second),
		ReserveFor:        t.get("reserve_for").duration(time.Minute),
		Heartbeat:         t.get("heartbeat").duration(0),
		TrackBorrowers:    t.get("track_borrowers").boolean(),
		PublicSigner:      t.get("public_signer").boolean(),
	}
}

func readEscrow(t *table) Escrow {
	return Escrow{
		AutoReleaseBelow: uint8(t.get("auto_release_below").integer(30, 0, 100)), //nolint:gosec // At most 100.
		TradeWait:        t.get("trade_wait").duration(10 * time.Minute),
		Limits:           readEscrowLimits(t),
	}
}

func readEscrowLimits(t *table) EscrowLimits {
	limits := EscrowLimits{
		UpTo: t.get("auto_release_up_to").rupees(), PerDay: t.get("auto_release_per_day").rupees(),
		SecondApprovalAbove: t.get("second_approval_above").rupees(),
	}
	band := t.get("rupees_per_token")
	switch prices := band.list(); len(prices) {
	case 0:
	case 2:
		limits.LowestPrice, limits.HighestPrice = prices[0].rupees(), prices[1].rupees()
		if limits.LowestPrice != nil && limits.HighestPrice != nil && limits.LowestPrice.Cmp(limits.HighestPrice) > 0 {
			band.fail("must have the lowest price first")
		}
	default:
		band.fail(`must be the lowest and the highest price of one token, such as ["80", "95"]`)
	}
	return limits
}

// readOrigin returns an origin as browsers send it, since any other spelling would match nothing.
func readOrigin(s setting) string {
	origin := strings.TrimSuffix(strings.ToLower(strings.TrimSpace(s.text(""))), "/")
	if u, err := url.Parse(origin); err == nil && u.Host != "" && origin == u.Scheme+"://"+u.Host {
		return strings.TrimSuffix(origin, map[string]string{"http": ":80", "https": ":443"}[u.Scheme])
	}
	if origin != "*" {
		s.fail(`must be an origin with no path, such as "https://app.example.com", or "*" for every page`)
	}
	return origin
}

func readAPI(t *table, dir string) API {
	api := API{
		Listen:               readListen(t.get("listen")),
		MaxRequestsPerSecond: t.get("max_requests_per_second").count(5000),
		PublicPrice:          t.get("public_price").boolean(),
	}
	for _, entry := range t.get("cors_origins").list() {
		api.CORSOrigins = append(api.CORSOrigins, readOrigin(entry))
	}
	if cert, key := t.get("tls_cert"), t.get("tls_key"); !cert.absent() || !key.absent() {
		api.TLSCert = cert.required(`tls_cert = "tls/cert.pem", when tls_key is set`).file(dir)
		api.TLSKey = key.required(`tls_key = "tls/key.pem", when tls_cert is set`).file(dir)
	}
	for _, entry := range t.tables("tokens") {
		name, ref := entry.get("name").required(`name = "ops"`), entry.get("token").required(`token = "env:SIGRELAY_TOKEN"`)
		token := Token{Name: name.text(""), Token: ref.secret(), Scopes: readScopes(entry)}
		for _, earlier := range api.Tokens {
			if token.Name != "" && token.Name == earlier.Name {
				name.fail("an earlier token has this name; give each its own")
			}
			if token.Token != "" && token.Token == earlier.Token {
				ref.fail("an earlier token has this secret; give each its own")
			}
		}
		api.Tokens = append(api.Tokens, token)
	}
	return api
}

func readListen(s setting) string {
	const fallback = "127.0.0.1:3000"
	address := s.text(fallback)
	_, port, err := net.SplitHostPort(address)
	if err == nil {
		_, err = strconv.ParseUint(port, 10, 16)
	}
	if err != nil {
		s.fail("must be a host and a port, with no http://, such as %q", fallback)
	}
	return address
}

func readDialect(s setting) ODINDialect {
	dialect := ODINDialect(s.word())
	if s.absent() {
		return DialectSpec
	}
	if dialect != DialectSpec && dialect != DialectGateway {
		s.fail("must be %q or %q", DialectSpec, DialectGateway)
	}
	return dialect
}

func readODIN(t *table) ODIN {
	odin := ODIN{Dialect: readDialect(t.get("dialect"))}
	for _, entry := range t.tables("senders") {
		key := entry.get("key").required(`key = "<base64url Ed25519 public key>"`)
		sender := ODINSender{Key: key.publicKey(), Scopes: readScopes(entry)}
		if sender.Key != nil && slices.ContainsFunc(odin.Senders, func(s ODINSender) bool { return s.Key.Equal(sender.Key) }) {
			key.fail("an earlier sender has this key; list it once, with all its scopes")
		}
		odin.Senders = append(odin.Senders, sender)
	}
	return odin
}

// deploymentName leaves room in a PostgreSQL identifier, and needs no quoting.
var deploymentName = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]{0,39}$`)

func readAlerts(t *table) Alerts {
	return Alerts{
		StalledAfter:  t.get("stalled_after").duration(5 * time.Minute),
		FinalityAfter: t.get("finality_after").duration(2 * time.Hour),
	}
}

func readStore(t *table) Store {
	name := t.get("name")
	store := Store{
		Postgres:  t.get("postgres").secret(),
		Name:      name.text("default"),
		Retention: t.get("retention").duration(30 * 24 * time.Hour),
	}
	if !deploymentName.MatchString(store.Name) {
		name.fail("must be up to 40 lower-case letters, digits, - and _, starting with a letter or digit")
	}
	return store
}
