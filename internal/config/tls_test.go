package config

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/keystore"
)

// selfSigned writes NAME.pem and NAME.key, for 127.0.0.1.
func selfSigned(t *testing.T, dir, name string, lasts time.Duration) tls.Certificate {
	t.Helper()
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	check(err)
	template := &x509.Certificate{Subject: pkix.Name{CommonName: name}, NotAfter: time.Now().Add(lasts), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}}
	public, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	check(err)
	private, err := x509.MarshalPKCS8PrivateKey(key)
	check(err)
	path := filepath.Join(dir, name)
	check(os.WriteFile(path+".pem", pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: public}), 0o600))
	check(os.WriteFile(path+".key", pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: private}), 0o600))
	pair, err := tls.LoadX509KeyPair(path+".pem", path+".key")
	check(err)
	return pair
}

func TestASignerThatDemandsAClientCertificate(t *testing.T) {
	dir, known := t.TempDir(), x509.NewCertPool()
	known.AddCert(selfSigned(t, dir, "ours", time.Hour).Leaf)
	selfSigned(t, dir, "stranger", time.Hour)
	selfSigned(t, dir, "old", -time.Hour)
	own := selfSigned(t, dir, "signer", time.Hour)

	account := keystore.NewKey(crypto.ToECDSAUnsafe(common.Hash{31: 42}.Bytes()))
	message := eip712.Domain{Name: "Mail", Version: "1", ChainID: 1}.Message(eip712.MustType("Mail(string text)").New(eip712.String("hello")))
	signature, _ := account.SignTypedData(t.Context(), message)
	sign := func(url, settings string) error {
		path := filepath.Join(dir, "sigrelay.toml")
		text := fmt.Sprintf("[chain]\nid = 1\nrpc = 'http://127.0.0.1:1'\n[keys]\nsenders = 'remote:%s@%s'\n%s", account, url, settings)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		cfg, err := Load(path)
		if err != nil {
			return err
		}
		keys, err := cfg.OpenKeys()
		if err == nil {
			_, err = keys.Senders[0].SignTypedData(t.Context(), message)
		}
		return err
	}
	const trust, ours = "tls_ca = 'signer.pem'\n", "tls_cert = 'ours.pem'\ntls_key = 'ours.key'\n"

	for _, protocol := range []struct {
		version uint16
		http2   bool
	}{{tls.VersionTLS12, false}, {tls.VersionTLS13, false}, {tls.VersionTLS13, true}} {
		signer := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { fmt.Fprintf(w, `{"result": "%#x"}`, signature) }))
		signer.TLS = &tls.Config{Certificates: []tls.Certificate{own}, ClientAuth: tls.RequireAndVerifyClientCert, ClientCAs: known, MaxVersion: protocol.version}
		signer.EnableHTTP2, signer.Config.ErrorLog = protocol.http2, log.New(io.Discard, "", 0)
		signer.StartTLS()
		t.Cleanup(signer.Close)

		if err := sign(signer.URL, trust+ours); err != nil {
			t.Errorf("%+v: %v", protocol, err)
		}
		for _, c := range []struct{ url, settings, want string }{
			{signer.URL, trust, "set keys.tls_cert and keys.tls_key"},
			{signer.URL, trust + "tls_cert = 'stranger.pem'\ntls_key = 'stranger.key'", "it seems to refuse the client certificate"},
			{signer.URL, ours, "keys.tls_ca must hold its certificate"},
			{signer.URL, ours + "tls_ca = 'stranger.pem'", "keys.tls_ca must hold its certificate"},
			{strings.Replace(signer.URL, "127.0.0.1", "localhost", 1), trust + ours, "the URL a name that it is for"},
			{strings.Replace(signer.URL, "https", "http", 1), trust + ours, "start the URL with https://"},
			{signer.URL, "tls_cert = 'ours.pem'", "keys.tls_key: is required"},
			{signer.URL, "tls_key = 'ours.key'", "keys.tls_cert: is required"},
			{signer.URL, "tls_cert = 'ours.pem'\ntls_key = 'env:KEY'", "keys.tls_key: must be the path of a file"},
			{signer.URL, "tls_cert = 'none.pem'\ntls_key = 'ours.key'", "keys.tls_cert: cannot read"},
			{signer.URL, "tls_cert = 'ours.pem'\ntls_key = 'none.key'", "keys.tls_key: cannot read"},
			{signer.URL, "tls_cert = 'ours.pem'\ntls_key = 'stranger.key'", "private key does not match"},
			{signer.URL, "tls_cert = 'ours.key'\ntls_key = 'ours.pem'", "may have been switched"},
			{signer.URL, "tls_cert = 'old.pem'\ntls_key = 'old.key'", "keys.tls_cert: the certificate expired on"},
			{signer.URL, "tls_ca = 'none.pem'", "keys.tls_ca: cannot read"},
			{signer.URL, "tls_ca = 'ours.key'", "keys.tls_ca: the file holds no PEM certificate"},
		} {
			if err := sign(c.url, c.settings); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%+v, %s with %q: got %v, want %q", protocol, c.url, c.settings, err, c.want)
			}
		}
	}
}
