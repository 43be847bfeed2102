package watch

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
)

func TestTheNodesFilterPassesWhatAnyWatchWants(t *testing.T) {
	list := func(topics ...string) (hashes []common.Hash) {
		for _, topic := range topics {
			hashes = append(hashes, common.HexToHash(topic))
		}
		return hashes
	}
	const note = "Note(uint id, string indexed tag)"
	transfers := hash("Transfer(address,address,uint256)")
	toAlice, toBob := "to = '"+alice+"'", "to = '"+bob+"'"
	var many []string
	for i := range maxTopics {
		many = append(many, fmt.Sprintf("'0x%040d'", i+1))
	}
	for name, c := range map[string]struct {
		watches [][2]string
		want    chain.Topics
	}{
		"no where":           {[][2]string{{transfer, ""}}, chain.Topics{list(transfers)}},
		"not indexed":        {[][2]string{{transfer, "value = 1"}}, chain.Topics{list(transfers)}},
		"the second topic":   {[][2]string{{transfer, toAlice}, {transfer, toBob}, {transfer, toBob}}, chain.Topics{list(transfers), nil, list(alice, bob)}},
		"one takes any":      {[][2]string{{transfer, toAlice}, {transfer, "from = '" + bob + "'"}}, chain.Topics{list(transfers)}},
		"too many together":  {[][2]string{{transfer, toAlice}, {transfer, "to = [" + strings.Join(many, ",") + "]"}}, chain.Topics{list(transfers)}},
		"two events, hashed": {[][2]string{{transfer, "from = '" + bob + "'"}, {note, "tag = 'a'"}}, chain.Topics{list(transfers, hash("Note(uint256,string)")), list(bob, hash("a"))}},
	} {
		var all watches
		for _, w := range c.watches {
			all = append(all, mustParse(t, entry(w[0], "where = {"+w[1]+"}")))
		}
		if got := topicsOf(all); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %v; want %v", name, got, c.want)
		}
	}
}
