package importer

import (
	"math/big"
	"strconv"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// Each digit is one value of a series. In the registry, r revokes the one before it.
func TestOnlyRowsThatTheRegistryLacksAreSent(t *testing.T) {
	for _, c := range []struct{ file, registry, sent string }{
		{"1", "", "1"}, {"1", "1", ""}, {"1", "1r", "1"}, {"1", "12", ""},
		{"121", "12", "1"}, {"121", "121", ""}, {"12", "2", ""}, {"12", "21", "2"},
		{"1", "12r", "1"}, {"12", "123r", "2"}, {"1", "12r1", ""},
	} {
		var recorded []client.RecordedAttestation
		for i, char := range c.registry {
			if char == 'r' {
				recorded[0].Status = client.AttestationRevoked
			} else { // The list is not in the chain's order.
				recorded = append([]client.RecordedAttestation{{ID: "id", Data: string(char), Block: uint64(i)}}, recorded...)
			}
		}
		var rows []*Result
		for _, char := range c.file {
			rows = append(rows, &Result{Statement: ocx.Statement{Data: common.BigToHash(big.NewInt(int64(char - '0')))}})
		}
		matchSeries(rows, recorded)
		var sent string
		for _, row := range rows {
			if row.Existing == "" {
				sent += strconv.FormatInt(row.Data.Big().Int64(), 10)
			}
		}
		if warned := rows[0].Reissues != ""; warned != (c.registry == "1r") {
			t.Errorf("%+v: warned of a revocation: %t", c, warned)
		}
		if sent != c.sent {
			t.Errorf("%+v: sent %q", c, sent)
		}
	}
}
