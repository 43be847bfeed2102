package remote

import (
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"net"
	"strings"

	"github.com/sigrelay/sigrelay/internal/base/textfile"
	"github.com/sigrelay/sigrelay/internal/config"
)

// Locate takes the chain's id and the certificate from the daemon's own config, and the address
// unless the options have one.
func (o *Options) Locate(cfg *config.Config) (err error) {
	local := o.URL == ""
	o.ChainID = cfg.Chain.ID
	if local {
		if o.URL, err = urlOf(cfg.API); err != nil {
			return err
		}
	}
	if cfg.API.TLSCert != "" {
		// Another daemon's certificate may well be one that the system trusts.
		if o.trust, err = trusting(cfg.API.TLSCert, local); err != nil && local {
			return fmt.Errorf("api.tls_cert: %w", err)
		}
	}
	return nil
}

// Complete is [Options.Locate], and takes the config's first token unless the options have one.
func (o *Options) Complete(cfg *config.Config) (err error) {
	if err := o.Locate(cfg); err != nil || o.Token != "" {
		return err
	}
	if len(cfg.API.Tokens) == 0 {
		return errors.New("there is no token: set SIGRELAY_TOKEN, or add [[api.tokens]] to the config")
	}
	first := cfg.API.Tokens[0]
	if o.Token, err = first.Token.Read(cfg.Root().Dir); err != nil {
		return fmt.Errorf("api.tokens %q: %w", first.Name, err)
	}
	return nil
}

func urlOf(api config.API) (string, error) {
	host, port, err := net.SplitHostPort(api.Listen)
	if err != nil {
		return "", fmt.Errorf("api.listen: %w", err)
	}
	if port == "0" {
		return "", errors.New("api.listen leaves the port to chance: give the daemon's address with --url")
	}
	if host == "" || net.ParseIP(host).IsUnspecified() {
		host = "127.0.0.1"
	}
	if api.TLSCert != "" {
		return "https://" + net.JoinHostPort(host, port), nil
	}
	return "http://" + net.JoinHostPort(host, port), nil
}

// trusting adds the daemon's own certificate to the system's. The address that
// it listens on is seldom in a certificate, so a local daemon is asked for one
// of the names that are.
func trusting(path string, local bool) (*tls.Config, error) {
	text, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	block, rest := pem.Decode([]byte(text))
	for block != nil && block.Type != "CERTIFICATE" {
		block, rest = pem.Decode(rest)
	}
	if block == nil {
		return nil, fmt.Errorf("%s holds no PEM certificate", path)
	}
	certificate, err := x509.ParseCertificate(block.Bytes)
	if err != nil {
		return nil, err
	}
	trust := &tls.Config{}
	if trust.RootCAs, err = x509.SystemCertPool(); err != nil {
		trust.RootCAs = x509.NewCertPool()
	}
	trust.RootCAs.AddCert(certificate)
	switch {
	case local && len(certificate.DNSNames) > 0:
		trust.ServerName = strings.Replace(certificate.DNSNames[0], "*", "sigrelay", 1)
	case local && len(certificate.IPAddresses) > 0:
		trust.ServerName = certificate.IPAddresses[0].String()
	}
	return trust, nil
}
