package commands

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestFindingTheDaemon(t *testing.T) {
	t.Parallel()
	r := rig.New(t)
	r.LaunchBinary()
	r.AwaitReady()
	expect(t, r.Run("status"), 0, "State ready", "Chain 31337")
	config, token := r.Dir+"/sigrelay.toml", "SIGRELAY_TOKEN="+rig.Token

	expect(t, elsewhere(t, "sigrelay status", "SIGRELAY_CONFIG="+config), 0, "State ready")
	expect(t, elsewhere(t, "sigrelay --config "+config+" status", "SIGRELAY_CONFIG=other.toml"), 0, "State ready")
	expect(t, elsewhere(t, "sigrelay status --url "+r.API+"/", token), 0, "State ready")
	expect(t, elsewhere(t, "sigrelay status --config "+config, token+"-not"), 1, "does not know the token")
	expect(t, elsewhere(t, "sigrelay status --url "+r.API), 1, "set SIGRELAY_TOKEN")
	expect(t, elsewhere(t, "sigrelay status --url http://ops:"+rig.Token+"@127.0.0.1", token), 2, "--url must look like")
	expect(t, elsewhere(t, "sigrelay status"), 1, "sigrelay.toml", "--config")
}

func TestTheConfigsCertificateIsTrusted(t *testing.T) {
	t.Parallel()
	r := rig.New(t, rig.Set("api.tls_cert", `"cert.pem"`), rig.Set("api.tls_key", `"key.pem"`))
	public, private, err := ed25519.GenerateKey(nil)
	template := &x509.Certificate{DNSNames: []string{"*.example.com"}, NotAfter: time.Now().Add(time.Hour)}
	certificate, certErr := x509.CreateCertificate(rand.Reader, template, template, public, private)
	key, keyErr := x509.MarshalPKCS8PrivateKey(private)
	if err := errors.Join(err, certErr, keyErr); err != nil {
		t.Fatal(err)
	}
	r.WriteFile("cert.pem", string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate})))
	r.WriteFile("key.pem", string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key})))
	if err := r.Launch(); err != nil {
		t.Fatal(err)
	}
	expect(t, r.Run("status"), 0, "Chain 31337")
	expect(t, elsewhere(t, "sigrelay status --url "+r.API, "SIGRELAY_TOKEN="+rig.Token), 1, "certificate")
}

func TestStatusListsAlerts(t *testing.T) {
	t.Parallel()
	r := rig.New(t, rig.Set("alerts.stalled_after", `"200ms"`), rig.Set("relayer.low_balance", `"20000"`))
	r.Start()
	testchain.Eventually(t, "an alert", func() bool { return len(r.Status().Alerts) > 0 })
	expect(t, r.Run("status"), 0, "ALERT ABOUT MESSAGE", "low_balance 0x", "send it funds")
}

func TestBashCompletes(t *testing.T) {
	t.Parallel()
	const line = `source <(sigrelay completion bash); COMP_WORDS=(sigrelay intents list --s); COMP_CWORD=3; _sigrelay sigrelay; echo "<${COMPREPLY[*]}>"`
	expect(t, elsewhere(t, line), 0, "<--state --subject>")
}
