package chaos

import (
	"fmt"
	"math/big"
	"net/http"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain/fixtures"
)

// keeper is a trigger that calls a contract for each release, and a funding key for senders that start empty.
type keeper struct {
	target, funder common.Address
	tables         string
}

// refill is enough for a whole storm.
const refill, funds = 1000, 5000

func coins(n int64) *big.Int { return new(big.Int).Mul(big.NewInt(n), big.NewInt(params.Ether)) }

func (s *storm) addKeeper() {
	const funder = rig.Buyer // It sends nothing else, and the model of Arbitrum takes only development accounts' transactions.
	k := &keeper{funder: devnet.Account(funder).Address(), target: s.Deploy(devnet.Account(devnet.Admin), common.FromHex(fixtures.CallTargetMetaData.Bin))}
	s.SetBalance(k.funder, coins(funds))
	for _, sender := range []int{devnet.Sender1, devnet.Sender2} {
		s.SetBalance(devnet.Account(sender).Address(), new(big.Int))
	}
	k.tables = rig.Watch("releases", s.At.Token, "Transfer(address indexed from, address indexed to, uint256 value)", fmt.Sprintf("where = { from = %q }", s.At.Escrow)) +
		fmt.Sprintf(`
[[actions]]
name = "note"
recipe = %q
contract = %q
max_per_hour = 100000
[[triggers]]
name = "follow"
watch = "releases"
action = "note"
from_event = { number = "value" }
[top_up]
key = "file:%s"
below = "1"
to = "%d"
max_per_day = "%d"
`, s.WriteFile("note.toml", `call = "note(uint256 number)"`), k.target, s.WriteFile("funder.key", devnet.PrivateKeyHex(funder)), refill, funds)
	s.keeper = k
}

func (s *storm) triggerRests() bool {
	list := rig.Decode[client.TriggerList](s.leader().Get("/v1/triggers"), http.StatusOK)
	return !slices.ContainsFunc(list.Triggers, func(t client.Trigger) bool { return t.Waiting > 0 })
}

func (s *storm) judgeKeeper(releases int) {
	var notes []types.Log
	s.view.RPC(&notes, "eth_getLogs", rig.Body{"address": s.keeper.target, "fromBlock": "earliest"})
	if len(notes) != releases {
		s.t.Errorf("%d releases made %d calls", releases, len(notes))
	}
	if left := s.Balance(s.keeper.funder); left.Cmp(coins(funds-2*refill)) >= 0 || left.Cmp(coins(funds-2*refill-1)) < 0 {
		s.t.Errorf("the funding key has %s wei left; want it to have filled each sender once", left)
	}
}
