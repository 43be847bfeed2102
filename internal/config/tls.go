package config

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/secret"
)

// OpenCertificate reads the files that a table's tls_cert and tls_key name. It
// returns nil if they are not set.
func OpenCertificate(table, certPath, keyPath string) (*tls.Certificate, error) {
	if certPath == "" {
		return nil, nil
	}
	chain, err := secret.ReadFile("", certPath)
	if err != nil {
		return nil, fmt.Errorf("%s.tls_cert: %w", table, err)
	}
	key, err := secret.ReadFile("", keyPath)
	if err != nil {
		return nil, fmt.Errorf("%s.tls_key: %w", table, err)
	}
	pair, err := tls.X509KeyPair([]byte(chain), []byte(key))
	if err != nil {
		return nil, fmt.Errorf("%s.tls_cert and %[1]s.tls_key must be a PEM certificate and its unencrypted key: %w", table, err)
	}
	if until := pair.Leaf.NotAfter; time.Now().After(until) {
		return nil, fmt.Errorf("%s.tls_cert: the certificate expired on %s; renew it", table, until.UTC().Format(time.DateOnly))
	}
	return &pair, nil
}

// signerTLS returns what remote signers are reached with.
func (k Keys) signerTLS() (*tls.Config, error) {
	settings := new(tls.Config)
	own, err := OpenCertificate("keys", k.TLSCert, k.TLSKey)
	if err != nil {
		return nil, err
	}
	if own != nil {
		settings.Certificates = []tls.Certificate{*own}
	}
	if k.TLSCA == "" {
		return settings, nil
	}
	authorities, err := secret.ReadFile("", k.TLSCA)
	if err != nil {
		return nil, fmt.Errorf("keys.tls_ca: %w", err)
	}
	if settings.RootCAs = x509.NewCertPool(); !settings.RootCAs.AppendCertsFromPEM([]byte(authorities)) {
		return nil, errors.New("keys.tls_ca: the file holds no PEM certificate; give the signer's own, or that of its issuer")
	}
	return settings, nil
}
