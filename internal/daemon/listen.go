package daemon

import (
	"context"
	"crypto/tls"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/config"
)

// shutdownGrace is how long requests under way may take once a stop is asked for.
const shutdownGrace = 5 * time.Second

// openCertificate returns nil if the API has no TLS.
func openCertificate(api config.API) (*tls.Certificate, error) {
	if api.TLSCert == "" {
		return nil, nil
	}
	chain, err := secret.ReadFile("", api.TLSCert)
	if err != nil {
		return nil, fmt.Errorf("api.tls_cert: %w", err)
	}
	key, err := secret.ReadFile("", api.TLSKey)
	if err != nil {
		return nil, fmt.Errorf("api.tls_key: %w", err)
	}
	pair, err := tls.X509KeyPair([]byte(chain), []byte(key))
	if err != nil {
		return nil, fmt.Errorf("api.tls_cert and api.tls_key must be a PEM certificate and its unencrypted key: %w", err)
	}
	if until := pair.Leaf.NotAfter; time.Now().After(until) {
		return nil, fmt.Errorf("api.tls_cert: the certificate expired on %s; renew it", until.UTC().Format(time.DateOnly))
	}
	return &pair, nil
}

// listen opens the API's port, with TLS if there is a certificate. Each connection gets the one of the moment.
func listen(ctx context.Context, address string, certificate func() *tls.Certificate, log *slog.Logger) (listener net.Listener, url string, err error) {
	if listener, err = new(net.ListenConfig).Listen(ctx, "tcp", address); err != nil {
		return nil, "", fmt.Errorf("api.listen: %w", err)
	}
	bound := listener.Addr()
	if certificate() == nil {
		warnIfExposed(bound, log)
		return listener, "http://" + bound.String(), nil
	}
	secure := &tls.Config{
		MinVersion:     tls.VersionTLS12,
		GetCertificate: func(*tls.ClientHelloInfo) (*tls.Certificate, error) { return certificate(), nil },
	}
	return tls.NewListener(listener, secure), "https://" + bound.String(), nil
}

func warnIfExposed(bound net.Addr, log *slog.Logger) {
	if tcp, ok := bound.(*net.TCPAddr); !ok || !tcp.IP.IsLoopback() {
		log.Warn("the API listens beyond loopback without TLS, so tokens and payment details travel in the clear",
			"listen", bound.String(), "fix", "set api.tls_cert and api.tls_key, or put a TLS proxy in front")
	}
}

func serve(ctx context.Context, listener net.Listener, handler http.Handler, log *slog.Logger) error {
	server := &http.Server{
		Handler:           handler,
		ReadHeaderTimeout: 5 * time.Second,
		ReadTimeout:       15 * time.Second,
		WriteTimeout:      45 * time.Second,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    32 << 10,
		ErrorLog:          slog.NewLogLogger(log.Handler(), slog.LevelWarn),
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return fmt.Errorf("serve the API: %w", err)
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownGrace)
	defer cancel()
	if server.Shutdown(grace) != nil {
		return server.Close()
	}
	return nil
}
