package chain

import (
	"encoding/json"
	"fmt"
	"math/big"
	"testing"

	"github.com/ethereum/go-ethereum/common"
)

func TestCostCountsTheOperatorFeeByItsFork(t *testing.T) {
	// 21,000 gas at 2 wei, and 100 wei for L1 data.
	const receipt = `{"transactionHash":"%s","blockHash":"%[1]s","blockNumber":"0x1","status":"0x1",
		"logs":[],"gasUsed":"0x5208","effectiveGasPrice":"0x2","l1Fee":"0x64"%s}`
	for name, c := range map[string]struct{ fields, want string }{
		"before Isthmus":   {``, "42100"},
		"null fields":      {`,"operatorFeeScalar":null,"operatorFeeConstant":null,"daFootprintGasScalar":null`, "42100"},
		"Isthmus":          {`,"operatorFeeScalar":"0x5dc","operatorFeeConstant":"0x7"`, "42138"}, // 31.5 is rounded down
		"a constant alone": {`,"operatorFeeConstant":"0x7"`, "42107"},
		"Jovian":           {`,"operatorFeeScalar":"0x5dc","operatorFeeConstant":"0x7","daFootprintGasScalar":"0x190"`, "3150042107"},
		"Jovian, no fee":   {`,"daFootprintGasScalar":"0x190"`, "42100"},
		"past 64 bits":     {`,"operatorFeeScalar":"0xffffffff","operatorFeeConstant":"0xffffffffffffffff","daFootprintGasScalar":"0x0"`, "18455763505029093715"},
	} {
		got, err := decodeReceipt(fmt.Appendf(nil, receipt, common.Hash{1}, c.fields))
		if err != nil || got.Cost.String() != c.want {
			t.Errorf("%s: got %+v, %v; want a cost of %s", name, got, err, c.want)
		}
	}
}

func TestPriceFollowsFromTheBidAndTheBaseFee(t *testing.T) {
	for name, c := range map[string]struct {
		bid     string
		baseFee *big.Int
		want    string
	}{
		"legacy":                 {`{"gasPrice":"0x9"}`, big.NewInt(5), "9"},
		"free":                   {`{"gasPrice":"0x0"}`, nil, "0"},
		"gasPrice is the cap":    {`{"gasPrice":"0x64","maxFeePerGas":"0x64","maxPriorityFeePerGas":"0x2"}`, big.NewInt(5), "7"},
		"the cap cuts the tip":   {`{"maxFeePerGas":"0x6","maxPriorityFeePerGas":"0x2"}`, big.NewInt(5), "6"},
		"a base fee of zero":     {`{"gasPrice":"0x64","maxFeePerGas":"0x64","maxPriorityFeePerGas":"0x2"}`, new(big.Int), "2"},
		"no base fee":            {`{"gasPrice":"0x7","maxFeePerGas":"0x64","maxPriorityFeePerGas":"0x2"}`, nil, "7"},
		"no base fee, nor price": {`{"maxFeePerGas":"0x64","maxPriorityFeePerGas":"0x2"}`, nil, "<nil>"},
		"no tip":                 {`{"gasPrice":"0x64","maxFeePerGas":"0x64"}`, big.NewInt(5), "<nil>"},
		"nothing":                {`{}`, big.NewInt(5), "<nil>"},
	} {
		var bid wireBid
		err := json.Unmarshal([]byte(c.bid), &bid)
		if got := bid.price(c.baseFee).String(); err != nil || got != c.want {
			t.Errorf("%s: got %s, %v; want %s", name, got, err, c.want)
		}
	}
}
