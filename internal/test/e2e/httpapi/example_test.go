package httpapi

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestTheExampleProgramAttestsOnce(t *testing.T) {
	r, wallet := started(t), rig.Wallet(1)
	for range 2 {
		program := exec.Command("go", "run", "-C", "../../../../examples/client", ".", wallet.String())
		program.Env = append(os.Environ(), "GOPROXY=off", "SIGRELAY_URL="+r.API, "SIGRELAY_TOKEN="+rig.Token)
		output, err := program.CombinedOutput()
		if err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
		intents, profile := r.Intents("kind=attestation"), r.Evaluated(wallet)
		if len(intents) != 1 || len(r.Attested()) != 1 {
			t.Fatalf("there are %d intents and %d attestations; want one", len(intents), len(r.Attested()))
		}
		want := fmt.Sprintf("attestation %s is in block %d\nscore %d, tier %d\n", intents[0].Result.Hash("attestationId"), intents[0].Block, profile.Score, profile.RiskTier)
		if !strings.HasSuffix(string(output), want) {
			t.Errorf("it prints %q; want %q", output, want)
		}
	}
}
