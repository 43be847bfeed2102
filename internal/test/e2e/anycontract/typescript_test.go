package anycontract

import (
	"bufio"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"math/big"
	"net"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/testchain/makers"
)

func freePort(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	return strconv.Itoa(listener.Addr().(*net.TCPAddr).Port)
}

// marketWorld has an action "pay", and tokens for the accounts whose private keys are 1, 2 and so on.
func marketWorld(t *testing.T, buyers int) (*actionWorld, *makers.Contract) {
	w := newActionWorld(t)
	token := makers.Authorization(t, w.Node, actionOwner.Address())
	var mints []chain.Call3
	for n := range int64(buyers) {
		key := crypto.ToECDSAUnsafe(common.BigToHash(big.NewInt(n + 1)).Bytes())
		mints = append(mints, chain.Call3{Call: chain.Call{To: token.Address, Data: actionToken.PackMint(crypto.PubkeyToAddress(key.PublicKey), big.NewInt(1000))}})
	}
	w.Send(actionStranger, w.At.Multicall, chain.PackAggregate3(mints))
	w.addAction("pay", "erc3009", token.Address)
	return w, token
}

func node(t *testing.T, script string, args ...string) *exec.Cmd {
	path := strings.TrimSuffix(testchain.Built(t, "examples/x402/dist/facilitator.js"), "facilitator.js") + script
	command := exec.CommandContext(t.Context(), "node", append([]string{path}, args...)...)
	command.Stderr = t.Output()
	return command
}

func TestTheTypeScriptClient(t *testing.T) {
	w, token := marketWorld(t, 1)
	port, secret := freePort(t), "whsec_"+base64.StdEncoding.EncodeToString([]byte(rig.Token))
	rig.Append(fmt.Sprintf("[[webhooks]]\nurl = \"http://127.0.0.1:%s\"\nsecret = \"file:%s\"\nevents = [\"intent.mined\"]", port, w.WriteFile("hook", secret)))(w.Rig)
	w.Start()
	if err := node(t, "test/client.js", w.API, rig.Token, token.Address.Hex(), secret, port).Run(); err != nil || !slices.Equal(token.Effects(), []int64{7}) {
		t.Errorf("%v; the payee got %v", err, token.Effects())
	}
}

func TestX402BuyersAreServedAndChargedOnceThroughAKill(t *testing.T) {
	const buyers = 200
	w, token := marketWorld(t, buyers)
	rig.Append(fmt.Sprintf("[[api.tokens]]\nname = \"x402\"\ntoken = \"file:%s\"\nscopes = [\"action:pay\"]", w.WriteFile("x402", rig.Token+"2")))(w.Rig)
	w.Set("api.listen", `"127.0.0.1:`+freePort(t)+`"`)
	w.LaunchBinary()
	w.AwaitReady()
	facilitator := node(t, "facilitator.js")
	facilitator.Env = append(os.Environ(), "SIGRELAY_URL="+w.API, "SIGRELAY_TOKEN="+rig.Token+"2", "PORT=0")
	said, _ := facilitator.StdoutPipe()
	if err := facilitator.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = facilitator.Wait() }) // The test's context has ended it.
	url, err := bufio.NewReader(said).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}

	w.SetAutomine(false) // So that the kill finds buyers waiting.
	market := node(t, "test/market.js", strings.TrimSpace(url), token.Address.Hex(), makers.Party.Hex(), strconv.Itoa(buyers))
	output := make(chan []byte)
	go func() {
		text, err := market.Output()
		if err != nil {
			testchain.Abandon(t, err)
		}
		output <- text
	}()
	w.until("some payments to be sent", func() bool { return w.Status().Counts[intent.Sent] > 0 })
	w.Kill()
	w.Mine(1)
	w.SetAutomine(true)
	w.LaunchBinary()
	var served []int
	if err := json.Unmarshal(<-output, &served); err != nil || !slices.Equal(served, slices.Repeat([]int{1}, buyers)) {
		t.Errorf("the buyers were served %v times (%v)", served, err)
	}
	if got := token.Effects(); !slices.Equal(got, slices.Repeat([]int64{100}, buyers)) {
		t.Errorf("the shop got %d payments: %v", len(got), got)
	}
}
