package rig

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
)

// TransferEvent is the test token's.
const TransferEvent = "Transfer(address indexed from, address indexed to, uint256 value)"

const watchHeading = "[[watches]]\n"

// Watch spells one of [[watches]], with any more lines of TOML.
func Watch(name string, contract common.Address, event string, more ...string) string {
	return fmt.Sprintf("%sname = %q\ncontract = %q\nevent = %q\n%s\n", watchHeading, name, contract.Hex(), event, strings.Join(more, "\n"))
}

// SetWatches replaces the config's watches, from the next start on.
func (r *Rig) SetWatches(watches ...string) {
	r.tables = append(slices.DeleteFunc(r.tables, func(table string) bool { return strings.HasPrefix(table, watchHeading) }), watches...)
}
