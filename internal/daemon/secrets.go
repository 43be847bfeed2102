package daemon

import (
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
)

// secrets is all that the config and the environment only point to.
type secrets struct {
	endpoints []string
	signers   config.Signers
	flows     []flow.Instance

	// The rest belong to the whole daemon.
	kmsKeys     config.KMSKeys
	tokens      []api.Token
	certificate *tls.Certificate // nil if there is none
	receivers   []webhook.Receiver
	receiptSeed string
	postgres    string // empty for bbolt
}

// loaded is a config with its secrets, and the same for its further chains.
type loaded struct {
	cfg     *config.Config
	secrets *secrets
	others  []*loaded
}

func (l *loaded) chains() []*loaded { return append([]*loaded{l}, l.others...) }

// chain returns nil if there is none of that id.
func (l *loaded) chain(id uint64) *loaded {
	for _, chain := range l.chains() {
		if chain.cfg.Chain.ID == id {
			return chain
		}
	}
	return nil
}

// load opens the secrets of a main config and of all its chains. It opens their keys as opener's copies do.
func load(cfg *config.Config, lookupEnv func(string) (string, bool), opener func(*config.Config) *config.Config) (*loaded, error) {
	l, faults := loadChain(opener(cfg), lookupEnv)
	l.cfg = cfg
	for _, other := range cfg.Others {
		own := new(secrets)
		faults = errors.Join(faults, other.About(own.openChain(opener(other), lookupEnv)))
		l.others = append(l.others, &loaded{cfg: other, secrets: own})
	}
	return l, faults
}

// loadChain opens the secrets of one chain and of the whole daemon, and reports every fault at once.
func loadChain(cfg *config.Config, lookupEnv func(string) (string, bool)) (*loaded, error) {
	s := new(secrets)
	return &loaded{cfg: cfg, secrets: s}, errors.Join(cfg.About(s.openChain(cfg, lookupEnv)), s.openShared(cfg.Root()))
}

func (s *secrets) openChain(cfg *config.Config, lookupEnv func(string) (string, bool)) error {
	var faults [4]error
	s.endpoints, faults[0] = cfg.Endpoints()
	s.signers, faults[1] = cfg.OpenKeys()
	s.flows, faults[2] = openFlows(cfg, s.signers, lookupEnv)
	if len(cfg.Keys.Senders) == 0 && !onlyReads(cfg, s.flows) {
		faults[3] = errors.New("keys.senders is not set: name at least one key that pays for gas")
	}
	return errors.Join(faults[:]...)
}

func (s *secrets) openShared(cfg *config.Config) (err error) {
	var faults [5]error
	s.tokens, faults[0] = openTokens(cfg)
	s.certificate, faults[1] = config.OpenCertificate("api", cfg.API.TLSCert, cfg.API.TLSKey)
	s.receivers, faults[2] = cfg.OpenWebhooks()
	if cfg.Keys.Receipts != "" {
		if s.receiptSeed, err = cfg.Keys.Receipts.Read(cfg.Dir); err == nil {
			_, err = ope.ParseSeed(s.receiptSeed)
		}
		if err != nil {
			faults[3] = fmt.Errorf("keys.receipts: %w", err)
		}
	}
	s.postgres, faults[4] = postgresURL(cfg)
	return errors.Join(faults[:]...)
}

// openRotatedKey opens the new key that a rotation's journal names.
func (s *services) openRotatedKey(role string) (common.Address, error) {
	if strings.Trim(role, "abcdefghijklmnopqrstuvwxyz") != "" {
		return common.Address{}, errors.New("that is not a role")
	}
	var journal struct {
		NewKey string `json:"newKey"`
	}
	text, err := os.ReadFile(s.cfg.RotationFile(role))
	if err == nil {
		err = json.Unmarshal(text, &journal)
	}
	if err != nil {
		return common.Address{}, fmt.Errorf("the daemon cannot read the rotation's journal, so it may have another config: %w", err)
	}
	key, err := s.cfg.OpenKey(journal.NewKey)
	if err != nil {
		return common.Address{}, err
	}
	return key.Address(), nil
}

func openTokens(cfg *config.Config) ([]api.Token, error) {
	var tokens []api.Token
	var faults []error
	holders := map[string]string{}
	for _, token := range cfg.API.Tokens {
		secret, err := token.Token.Read(cfg.Dir)
		if other, shared := holders[secret]; err == nil && shared {
			err = fmt.Errorf("has the same secret as %q, so reviews could not tell them apart", other)
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("api.tokens %q: %w", token.Name, err))
			continue
		}
		holders[secret] = token.Name
		tokens = append(tokens, api.NewToken(token.Name, secret, token.Scopes, token.Chains))
	}
	return tokens, errors.Join(faults...)
}
