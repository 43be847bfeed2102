package config

import (
	"crypto/ed25519"
	"encoding/base64"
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
	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/builtin"
	"github.com/sigrelay/sigrelay/keystore"
)

// Decimals of the units that amounts are written in.
const (
	gwei = 9
	coin = 18
)

const (
	maxBlocks   = 1_000_000 // A larger depth is a block number put in the wrong place.
	zeroAddress = "0x0000000000000000000000000000000000000000"
)

// read names every setting, with its default and its bounds, and has each flow read its
// own. A name that nobody asks for is unknown. It returns the faults of the further chains' files.
func (c *Config) read(root *settings.Table, readFile func(path string) (string, error)) error {
	c.DataDir = secret.Path(c.Dir, root.Get("data_dir").Text("data"))
	c.readOwn(root)
	faults := c.readOthers(root, readFile)
	c.API = readAPI(root.Table("api"), c.Dir, c.scopes())
	c.ODIN = readODIN(root.Table("odin"), c.scopes())
	c.Alerts = readAlerts(root.Table("alerts"))
	c.Webhooks = readWebhooks(root.Tables("webhooks"), c.Events())
	c.Store = readStore(root.Table("store"))
	for _, other := range c.Others {
		other.DataDir, other.API, other.ODIN, other.Alerts, other.Webhooks, other.Store = c.DataDir, c.API, c.ODIN, c.Alerts, c.Webhooks, c.Store
	}
	return faults
}

// readOwn reads what each chain has for itself.
func (c *Config) readOwn(root *settings.Table) {
	c.Chain = readChain(root.Table("chain"))
	var read []flow.Settings
	for i, description := range builtin.Flows {
		if description.Link != nil {
			read = append(read, description.Link(root, read))
		} else {
			read = append(read, description.Configure(root, c.Dir))
		}
		c.AddFlow(description, read[i])
	}
	c.Contracts, c.Multicall = c.readContracts(root.Table("contracts"))
	c.Keys = c.readKeys(root.Table("keys"))
	c.Relayer = readRelayer(root.Table("relayer"))
}

func readChain(t *settings.Table) Chain {
	chain := Chain{
		ID:                t.Get("id").Required("id = 31337").Integer(0, 1, math.MaxInt64),
		StartBlock:        t.Get("start_block").Integer(0, 0, math.MaxInt64),
		Confirmations:     t.Get("confirmations").Integer(2, 0, maxBlocks),
		Finality:          readFinality(t.Get("finality")),
		PollInterval:      t.Get("poll_interval").Duration(0),
		Timeout:           t.Get("timeout").Duration(10 * time.Second),
		MaxCallsPerSecond: t.Get("max_calls_per_second").Count(0),
	}
	chain.Explorer = readPublicURL(t.Get("explorer"), `a block explorer's address with no password or query, such as "https://explorer.example"`)
	for _, entry := range t.Get("rpc").Required(`rpc = ["http://127.0.0.1:8545"]`).List() {
		chain.RPC = append(chain.RPC, entry.Checked(validateEndpoint))
	}
	return chain
}

// readPublicURL allows no credentials or query, since every reader of the console or of a chat sees the URL.
func readPublicURL(s settings.Setting, what string) string {
	text := s.Text("")
	if u, err := url.Parse(text); text != "" && (err != nil || u.Scheme != "https" && u.Scheme != "http" || u.Host == "" || u.User != nil || strings.ContainsAny(text, "?#<>& ")) {
		s.Fail("must be %s", what)
	}
	return strings.TrimRight(text, "/")
}

func readFinality(s settings.Setting) Finality {
	switch word := s.Word(); {
	case s.Absent():
		return Finality{Tag: "finalized"}
	case word == "finalized", word == "safe":
		return Finality{Tag: word}
	}
	depth, ok := s.AsInteger()
	if !ok || depth > maxBlocks {
		s.Fail(`must be "finalized", "safe" or a number of blocks up to %d`, maxBlocks)
	}
	return Finality{Depth: depth}
}

func (c *Config) readContracts(t *settings.Table) (contracts flow.Addresses, multicall *common.Address) {
	owners := map[common.Address]string{}
	address := func(name string) common.Address {
		s := t.Get(name)
		address := s.Address()
		if other, taken := owners[address]; taken && address != (common.Address{}) {
			s.Fail("has the same address as %s; each contract has its own", other)
		}
		owners[address] = s.Path()
		return address
	}
	contracts = flow.Addresses{}
	for _, f := range c.Flows {
		for _, contract := range f.Contracts {
			if at := address(contract.Setting); at != (common.Address{}) {
				contracts[contract] = at
			}
		}
	}
	switch s := t.Get("multicall"); {
	case s.Word() == "none", s.Word() == zeroAddress:
		multicall = new(common.Address)
	case !s.Absent():
		multicall = new(address("multicall"))
	}
	return contracts, multicall
}

func (c *Config) readKeys(t *settings.Table) Keys {
	keys := Keys{Password: t.Get("password").Secret(), Receipts: t.Get("receipts").Secret(), Roles: map[flow.Role]string{}}
	for _, role := range c.Roles() {
		s := t.Get(role.Setting)
		if role.LocalBecause != "" && keystore.IsRemote(s.Text("")) {
			s.Fail(`must be a local key or a KMS key, because %s; use "keystore:PATH", "env:NAME", "file:PATH" or "awskms:KEY"`, role.LocalBecause)
		}
		if ref := s.Checked(keystore.Validate); ref != "" {
			keys.Roles[role] = ref
		}
	}
	for _, entry := range t.Get("senders").List() {
		keys.Senders = append(keys.Senders, entry.Checked(keystore.Validate))
	}
	if cert, key := t.Get("tls_cert"), t.Get("tls_key"); !cert.Absent() || !key.Absent() {
		keys.TLSCert = cert.Required(`tls_cert = "tls/client.pem", when tls_key is set`).File(c.Dir)
		keys.TLSKey = key.Required(`tls_key = "tls/client-key.pem", when tls_cert is set`).File(c.Dir)
	}
	if ca := t.Get("tls_ca"); !ca.Absent() {
		keys.TLSCA = ca.File(c.Dir)
	}
	return keys
}

func readRelayer(t *settings.Table) Relayer {
	maxFee := t.Get("max_fee_gwei")
	relayer := Relayer{
		ResubmitAfter:      t.Get("resubmit_after").Duration(30 * time.Second),
		MaxFee:             maxFee.Amount("500", gwei),
		MaxSpendPerDay:     t.Get("max_spend_per_day").Amount("", coin),
		LowBalance:         t.Get("low_balance").Amount("0.05", coin),
		FeeLimitMultiplier: readMultiplier(t.Get("fee_limit_multiplier")),
		MaxInFlight:        t.Get("max_in_flight").Count(16),
		MaxBatch:           t.Get("max_batch").Count(128),
		MaxQueue:           t.Get("max_queue").Count(100_000),
	}
	if relayer.MaxFee != nil && relayer.MaxFee.Sign() == 0 {
		maxFee.Fail("must be above 0, or nothing could be sent")
	}
	return relayer
}

func readMultiplier(s settings.Setting) float64 {
	if s.Absent() {
		return 5
	}
	multiplier, err := strconv.ParseFloat(s.Numeral(), 64)
	if inRange := multiplier >= 1 && multiplier <= 1000; err != nil || !inRange {
		s.Fail("must be a number from 1 to 1000, such as 5 or 2.5")
	}
	return multiplier
}

// readOrigin returns an origin as browsers send it, since any other spelling would match nothing.
func readOrigin(s settings.Setting) string {
	origin := strings.TrimSuffix(strings.ToLower(strings.TrimSpace(s.Text(""))), "/")
	if u, err := url.Parse(origin); err == nil && u.Host != "" && origin == u.Scheme+"://"+u.Host {
		return strings.TrimSuffix(origin, map[string]string{"http": ":80", "https": ":443"}[u.Scheme])
	}
	if origin != "*" {
		s.Fail(`must be an origin with no path, such as "https://app.example.com", or "*" for every page`)
	}
	return origin
}

func readAPI(t *settings.Table, dir string, scopes []flow.Scope) API {
	api := API{
		Listen:               readListen(t.Get("listen")),
		MaxRequestsPerSecond: t.Get("max_requests_per_second").Count(5000),
		PublicURL:            readPublicURL(t.Get("public_url"), `the console's address with no password or query, such as "https://relay.example"`),
	}
	for _, entry := range t.Get("cors_origins").List() {
		api.CORSOrigins = append(api.CORSOrigins, readOrigin(entry))
	}
	if cert, key := t.Get("tls_cert"), t.Get("tls_key"); !cert.Absent() || !key.Absent() {
		api.TLSCert = cert.Required(`tls_cert = "tls/cert.pem", when tls_key is set`).File(dir)
		api.TLSKey = key.Required(`tls_key = "tls/key.pem", when tls_cert is set`).File(dir)
	}
	for _, entry := range t.Tables("tokens") {
		name, ref := entry.Get("name").Required(`name = "ops"`), entry.Get("token").Required(`token = "env:SIGRELAY_TOKEN"`)
		token := Token{Name: name.Text(""), Token: ref.Secret(), Scopes: readScopes(entry, scopes)}
		for _, id := range entry.Get("chains").List() {
			token.Chains = append(token.Chains, id.Integer(0, 1, math.MaxInt64))
		}
		if chains := entry.Get("chains"); chains.IsEmptyList() {
			chains.Fail("is empty: name the chains' ids, or remove it to allow the main chain")
		}
		for _, earlier := range api.Tokens {
			if token.Name != "" && token.Name == earlier.Name {
				name.Fail("an earlier token has this name; give each its own")
			}
			if token.Token != "" && token.Token == earlier.Token {
				ref.Fail("an earlier token has this secret; give each its own")
			}
		}
		api.Tokens = append(api.Tokens, token)
	}
	return api
}

func readListen(s settings.Setting) string {
	const fallback = "127.0.0.1:3000"
	address := s.Text(fallback)
	_, port, err := net.SplitHostPort(address)
	if err == nil {
		_, err = strconv.ParseUint(port, 10, 16)
	}
	if err != nil {
		s.Fail("must be a host and a port, with no http://, such as %q", fallback)
	}
	return address
}

func readDialect(s settings.Setting) ODINDialect {
	dialect := ODINDialect(s.Word())
	if s.Absent() {
		return DialectSpec
	}
	if dialect != DialectSpec && dialect != DialectGateway {
		s.Fail("must be %q or %q", DialectSpec, DialectGateway)
	}
	return dialect
}

func readODIN(t *settings.Table, scopes []flow.Scope) ODIN {
	odin := ODIN{Dialect: readDialect(t.Get("dialect"))}
	for _, entry := range t.Tables("senders") {
		key := entry.Get("key").Required(`key = "<base64url Ed25519 public key>"`)
		sender := ODINSender{Key: readPublicKey(key), Scopes: readScopes(entry, scopes)}
		if sender.Key != nil && slices.ContainsFunc(odin.Senders, func(s ODINSender) bool { return s.Key.Equal(sender.Key) }) {
			key.Fail("an earlier sender has this key; list it once, with all its scopes")
		}
		odin.Senders = append(odin.Senders, sender)
	}
	return odin
}

// deploymentName leaves room in a PostgreSQL identifier, and needs no quoting.
var deploymentName = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]{0,39}$`)

func readAlerts(t *settings.Table) Alerts {
	return Alerts{
		StalledAfter:  t.Get("stalled_after").Duration(5 * time.Minute),
		FinalityAfter: t.Get("finality_after").Duration(2 * time.Hour),
	}
}

func readStore(t *settings.Table) Store {
	name := t.Get("name")
	store := Store{
		Postgres:  t.Get("postgres").Secret(),
		Name:      name.Text("default"),
		Retention: t.Get("retention").Duration(30 * 24 * time.Hour),
	}
	if !deploymentName.MatchString(store.Name) {
		name.Fail("must be up to 40 lower-case letters, digits, - and _, starting with a letter or digit")
	}
	return store
}

func readPublicKey(s settings.Setting) ed25519.PublicKey {
	text := strings.NewReplacer("+", "-", "/", "_").Replace(strings.TrimRight(s.Text(""), "="))
	key, err := base64.RawURLEncoding.DecodeString(text)
	if err != nil || len(key) != ed25519.PublicKeySize {
		s.Fail(`must be an Ed25519 public key in base64url: the 43 characters of a JWK's "x"`)
		return nil
	}
	return key
}
