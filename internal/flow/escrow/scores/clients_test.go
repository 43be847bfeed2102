package scores

import (
	"context"
	"crypto/ed25519"
	"encoding/base64"
	"os"
	"os/exec"
	"testing"
)

// run returns what a client that is not written in Go prints.
func (s *server) run(program string, args ...string) string {
	s.t.Helper()
	if testing.Short() {
		s.t.Skip("-short needs no program but Go")
	}
	ctx, cancel := context.WithTimeout(s.t.Context(), patience)
	defer cancel()
	client := exec.CommandContext(ctx, program, args...)
	client.Env = append(os.Environ(), "URL="+s.url, "DLX_ORACLE_INGEST_SECRET="+testSecret)
	output, err := client.CombinedOutput()
	if err != nil {
		s.t.Fatalf("%s: %v\n%s", program, err, output)
	}
	return string(output)
}

func TestCurlWithOpenSSL(t *testing.T) {
	wantParts(t, serve(t, Options{}).run("sh", "testdata/client.sh"),
		`"processed":1}`, `"message":"Batch processed: 2 succeeded, 0 failed"`, `"score":"0.750"`, `"source":"curl-client"`)
}

func TestNode(t *testing.T) {
	key, encode := ed25519.NewKeyFromSeed(make([]byte, 32)), base64.StdEncoding.EncodeToString
	s := serve(t, Options{}, "AI_ORACLE_PUBKEY="+encode(key[32:]))
	wantParts(t, s.run("node", "--experimental-websocket", "testdata/client.mjs", encode(key[:32]), encode(key[32:]), fundingTx.Hex()), "passed")
	if risk := s.riskOf(fundingTx); risk != 75 {
		t.Errorf("the risk is %d, want 75", risk)
	}
}
