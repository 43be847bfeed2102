package keystore

import (
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"sync/atomic"

	"github.com/sigrelay/sigrelay/internal/base/outbound"
)

// handshakes watches a remote signer's TLS, to say why a connection failed. Under TLS 1.3
// a client hears that its certificate was refused only after the handshake, and then
// often as no more than a broken connection.
type handshakes struct {
	hasCertificate bool
	// asked is set from when the signer asks for a certificate until it answers a request.
	asked atomic.Bool
}

// watch returns the settings to connect with. Those given may be nil.
func (h *handshakes) watch(given *tls.Config) *tls.Config {
	settings := new(tls.Config)
	if given != nil {
		settings = given.Clone()
	}
	own := new(tls.Certificate)
	if h.hasCertificate = len(settings.Certificates) > 0; h.hasCertificate {
		own = &settings.Certificates[0]
	}
	// Left to itself, Go withholds a certificate whose issuer the server does not list.
	settings.GetClientCertificate = func(*tls.CertificateRequestInfo) (*tls.Certificate, error) {
		h.asked.Store(true)
		return own, nil
	}
	return settings
}

// explain adds the likely cause to the error of a request that got no answer.
func (h *handshakes) explain(err error) error {
	if _, untrusted := errors.AsType[*tls.CertificateVerificationError](err); untrusted {
		return fmt.Errorf("%w; keys.tls_ca must hold its certificate or that of its issuer, and the URL a name that it is for", err)
	}
	network, ok := errors.AsType[*net.OpError](err)
	switch broken := errors.Is(err, outbound.ErrBroken) || ok && network.Op != "dial"; {
	case !broken || !h.asked.Load():
		return unavailable{err}
	case h.hasCertificate:
		return fmt.Errorf("it seems to refuse the client certificate (%w); have it trust keys.tls_cert", err)
	}
	return fmt.Errorf("it asks for a client certificate (%w); set keys.tls_cert and keys.tls_key", err)
}
