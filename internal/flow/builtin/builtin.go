// Package builtin lists the flows that the daemon has.
package builtin

import (
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/action"
	"github.com/sigrelay/sigrelay/internal/flow/attest"
	"github.com/sigrelay/sigrelay/internal/flow/credit"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/flow/pricing"
	"github.com/sigrelay/sigrelay/internal/flow/topup"
	"github.com/sigrelay/sigrelay/internal/flow/trigger"
	"github.com/sigrelay/sigrelay/internal/flow/watch"
)

// Flows are given each block's logs in this order.
var Flows = []*flow.Description{
	attest.Description, credit.Description, escrow.Description, pricing.Description, action.Description, watch.Description,
	trigger.Description, topup.Description,
}
