package rig

import (
	"math/big"
	"net/http"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/base/units"
)

// ExportedFees returns the wei that the whole export adds up to, and the kind of each row that has a fee.
func (r *Rig) ExportedFees() (total *big.Int, kinds []string) {
	r.t.Helper()
	total = new(big.Int)
	for after := ""; ; {
		page := Decode[api.ExportPage](r.Get("/v1/export?limit=1000"+after), http.StatusOK)
		for _, entry := range page.Entries {
			var kind, fee string
			if entry.Intent != nil {
				kind, fee = string(entry.Intent.Kind), entry.Intent.Fee
			} else {
				kind, fee = entry.Overhead.Kind, entry.Overhead.Fee
			}
			if wei, err := units.Parse(fee, units.CoinDecimals); err == nil {
				total, kinds = total.Add(total, wei), append(kinds, kind)
			}
		}
		if after = "&after=" + page.Next; page.Next == "" {
			return total, kinds
		}
	}
}
