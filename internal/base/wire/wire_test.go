package wire

import (
	"encoding/json"
	"testing"

	"github.com/ethereum/go-ethereum/common"
)

func TestValuesAreSpeltAsTheirOwnJSON(t *testing.T) {
	hash, address := common.Hash{0xab, 31: 0xcd}, common.HexToAddress("0x70997970C51812dc3A010C7d01b50e0d17dc79C8")
	for _, pair := range [][2]any{
		{Hash(hash), hash}, {Hash(common.Hash{}), common.Hash{}}, {Address(address), address},
		{Optional(hash, Hash), hash}, {Optional(common.Address{}, Address), ""},
		{List([]common.Hash{hash}, Hash), []common.Hash{hash}}, {List(nil, Hash), []common.Hash{}},
	} {
		got, _ := json.Marshal(pair[0])
		if want, _ := json.Marshal(pair[1]); string(got) != string(want) {
			t.Errorf("got %s; want %s", got, want)
		}
	}
}
