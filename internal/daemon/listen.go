package daemon

import (
	"context"
	"crypto/tls"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"time"
)

// shutdownGrace is how long answers have to get out once a stop has interrupted their requests.
const shutdownGrace = time.Second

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
