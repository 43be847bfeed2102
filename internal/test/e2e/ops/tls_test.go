package ops

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

// selfSigned returns a certificate for loopback and its key, in PEM.
func selfSigned(t *testing.T, until time.Time) (cert, key string) {
	t.Helper()
	public, private, _ := ed25519.GenerateKey(nil)
	template := &x509.Certificate{NotBefore: until.AddDate(-1, 0, 0), NotAfter: until, IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}}
	signed, err := x509.CreateCertificate(rand.Reader, template, template, public, private)
	if err != nil {
		t.Fatal(err)
	}
	pkcs8, _ := x509.MarshalPKCS8PrivateKey(private)
	encode := func(kind string, der []byte) string {
		return string(pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: der}))
	}
	return encode("CERTIFICATE", signed), encode("PRIVATE KEY", pkcs8)
}

func TestTLS(t *testing.T) {
	t.Parallel()
	r := rig.New(t, rig.Set("api.tls_cert", `"cert.pem"`), rig.Set("api.tls_key", `"key.pem"`))
	cert, key := selfSigned(t, time.Now().AddDate(0, 1, 0))
	oldCert, oldKey := selfSigned(t, time.Now().AddDate(0, -1, 0))
	refuses := func(want string) {
		t.Helper()
		if err := r.Launch(); err == nil || !strings.Contains(err.Error(), want) {
			t.Fatalf("got %v, want %q", err, want)
		}
	}
	install := func(cert, key string) {
		r.WriteFile("cert.pem", cert)
		r.WriteFile("key.pem", key)
	}
	refuses("api.tls_cert: cannot read")
	install(cert, oldKey)
	refuses("private key does not match")
	install(key, cert)
	refuses("may have been switched")
	install(oldCert, oldKey)
	refuses("api.tls_cert: the certificate expired")

	fromWindows, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(key, "\n", "\r\n"))
	install("\uFEFF"+cert, fromWindows)
	if err := r.Launch(); err != nil {
		t.Fatal(err)
	}
	roots := x509.NewCertPool()
	roots.AppendCertsFromPEM([]byte(cert))
	healthy := func(url string, version uint16) (bool, error) {
		transport := &http.Transport{TLSClientConfig: &tls.Config{RootCAs: roots, MinVersion: version, MaxVersion: version}, DisableKeepAlives: true}
		response, err := (&http.Client{Transport: transport}).Get(url + "/healthz")
		if err != nil {
			return false, err
		}
		return response.StatusCode == http.StatusOK, response.Body.Close()
	}
	for _, version := range []uint16{tls.VersionTLS12, tls.VersionTLS13} {
		if ok, err := healthy(r.API, version); !ok || !strings.HasPrefix(r.API, "https://") {
			t.Errorf("%s at %s: %v", tls.VersionName(version), r.API, err)
		}
	}
	if _, err := healthy(r.API, tls.VersionTLS11); err == nil || !strings.Contains(err.Error(), "protocol version") {
		t.Errorf("TLS 1.1: %v", err)
	}
	if ok, _ := healthy(strings.Replace(r.API, "https", "http", 1), 0); ok {
		t.Error("plain HTTP is served")
	}

	renewed, renewedKey := selfSigned(t, time.Now().AddDate(0, 2, 0))
	trusting := &http.Transport{TLSClientConfig: &tls.Config{RootCAs: roots}, DisableKeepAlives: true}
	reload := func() error {
		c, err := client.New(client.Options{URL: r.API, Token: rig.Token, Transport: trusting})
		if err == nil {
			_, err = c.Reload(t.Context())
		}
		return err
	}
	if install(renewed, key); !strings.Contains(fmt.Sprint(reload()), "private key does not match") {
		t.Error("half a renewal was not refused")
	}
	if install(renewed, renewedKey); reload() != nil {
		t.Fatal("the renewal was refused, or the old certificate was lost")
	}
	roots = x509.NewCertPool()
	roots.AppendCertsFromPEM([]byte(renewed))
	if ok, err := healthy(r.API, tls.VersionTLS13); !ok {
		t.Errorf("the renewed certificate is not served: %v", err)
	}
}
