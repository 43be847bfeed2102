package daemon

import (
	"crypto/tls"
	"errors"
	"fmt"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
)

// secrets is all that the config and the environment only point to.
type secrets struct {
	endpoints   []string
	signers     config.Signers
	kmsKeys     config.KMSKeys
	flows       []flow.Instance
	tokens      []api.Token
	certificate *tls.Certificate // nil if there is none
	receivers   []webhook.Receiver
	receiptSeed string
	postgres    string // empty for bbolt
}

// openSecrets reports every fault at once, before anything is started.
func openSecrets(cfg *config.Config, lookupEnv func(string) (string, bool)) (*secrets, error) {
	var s secrets
	var faults []error
	note := func(err error) { faults = append(faults, err) }
	var err error

	s.endpoints, err = cfg.Endpoints()
	note(err)
	s.signers, err = cfg.OpenKeys()
	note(err)
	s.tokens, err = openTokens(cfg)
	note(err)
	s.certificate, err = config.OpenCertificate("api", cfg.API.TLSCert, cfg.API.TLSKey)
	note(err)
	s.receivers, err = cfg.OpenWebhooks()
	note(err)
	s.flows, err = openFlows(cfg, s.signers, lookupEnv)
	note(err)
	if len(cfg.Keys.Senders) == 0 && !onlyReads(cfg, s.flows) {
		note(errors.New("keys.senders is not set: name at least one key that pays for gas"))
	}
	if cfg.Keys.Receipts != "" {
		if s.receiptSeed, err = cfg.Keys.Receipts.Read(cfg.Dir); err == nil {
			_, err = ope.ParseSeed(s.receiptSeed)
		}
		if err != nil {
			note(fmt.Errorf("keys.receipts: %w", err))
		}
	}
	s.postgres, err = postgresURL(cfg)
	note(err)
	return &s, errors.Join(faults...)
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
		tokens = append(tokens, api.NewToken(token.Name, secret, token.Scopes))
	}
	return tokens, errors.Join(faults...)
}
