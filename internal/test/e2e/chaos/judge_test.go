package chaos

import (
	"encoding/json"
	"fmt"
	"math/big"
	"net/http"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/cli/verify"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/relayer"
)

// calm ends the faults, and waits until the daemon has had nothing to do for a
// whole finality's worth of blocks.
func (s *storm) calm() {
	s.tickUntil("the faults to end and the load to be acknowledged", func() bool { return len(s.undo) == 0 && s.load.done() })
	s.load.running.Wait()
	s.SetBaseFee(big.NewInt(params.GWei))
	quiet := 0
	s.tickUntil("the daemon to finish", func() bool {
		if quiet++; !s.idle() {
			quiet = 0
		}
		return quiet > finalityDepth && s.leader().Status().Counts[intent.Mined] == 0
	})
}

// idle reports whether the daemon is ready, with nothing to send and nothing in flight.
func (s *storm) idle() bool {
	status := s.leader().Status()
	open := status.Counts[intent.Waiting] + status.Counts[intent.Queued] + status.Counts[intent.Sent]
	return open == 0 && status.Ready && s.triggerRests() && !slices.ContainsFunc(status.Senders, func(one relayer.SenderStatus) bool { return one.InFlight > 0 })
}

// judge holds what the daemon says of each acknowledged intent against the chain.
func (s *storm) judge() {
	d := s.leader()
	said, outcomes := map[intent.ID]intent.View{}, map[string]int{}
	for _, view := range d.Intents("") {
		said[view.ID] = view
	}
	attested, releases := s.Attested(), s.releases()
	for _, r := range s.load.requests {
		view, known := said[r.id]
		switch {
		case r.raced != "": // See judgeRaces.
		case !known:
			s.t.Errorf("request %d was acknowledged as %s, and is lost", r.number, r.id)
		case r.uri != "":
			s.judgeAttestation(r, view, attested)
		default:
			s.judgePayment(r, view, releases[r.trade.ID])
		}
		outcomes[fmt.Sprintf("%s %s %s", view.Kind, view.State, view.Code)]++
	}
	if s.keeper != nil {
		s.judgeKeeper(len(releases))
	}
	s.judgeOrder(attested)
	for _, a := range attested {
		if stored, evaluated := s.Committed(a.Subject), s.Evaluated(a.Subject); stored != evaluated {
			s.t.Errorf("%s has the profile %+v; the engine says %+v", a.Subject, stored, evaluated)
		}
	}
	s.judgeScores()
	s.t.Logf("%d commits were held against the engine at their time", s.scoresJudged)
	s.judgeSenders(d.Status())
	if faults := rig.Decode[client.CheckResult](d.Get("/v1/admin/check"), http.StatusOK).Faults; len(faults) > 0 {
		s.t.Errorf("db check: %q", faults)
	}
	s.verify(d)
	s.report(outcomes, len(said))
}

// verify runs the command of that name, which must leave nothing unchecked. It reads the store by
// itself, and the chain as the profile shows it.
func (s *storm) verify(d *rig.Rig) {
	out := d.Run("verify", "--json", "--rpc", s.view.URL)
	var report verify.Report
	if err := json.Unmarshal([]byte(out.Stdout), &report); err != nil || out.Exit != 0 || len(report.Findings)+len(report.Unchecked) > 0 {
		s.t.Errorf("verify: %+v", out)
	}
	if final := d.Status().Counts[intent.Final]; report.Checked.Intents != final {
		s.t.Errorf("verify checked %d intents, and %d are final", report.Checked.Intents, final)
	}
	s.t.Logf("verify checked %s", report.Checked)
}

func (s *storm) judgeAttestation(r *request, view intent.View, attested []ocx.Attested) {
	var copies []common.Hash
	for _, a := range attested {
		if a.URI == r.uri {
			copies = append(copies, a.ID)
		}
	}
	if view.State != intent.Final || !slices.Equal(copies, []common.Hash{view.Result.Hash("attestationId")}) {
		s.t.Errorf("attestation %d is on the chain as %v; the daemon says %+v", r.number, copies, view)
	}
}

// judgeOrder checks that each subject's attestations landed in the order they were acknowledged.
func (s *storm) judgeOrder(attested []ocx.Attested) {
	latest := map[ocx.Subject]int{}
	for _, a := range attested {
		var number int
		if _, err := fmt.Sscanf(a.URI, "chaos:%d", &number); err != nil {
			continue // the rival's
		}
		if number < latest[a.Subject] {
			s.t.Errorf("attestation %d landed after %d", number, latest[a.Subject])
		}
		latest[a.Subject] = number
	}
}

func (s *storm) releases() map[common.Hash][]types.Log {
	escrow, byTrade := bindings.NewUwuEscrow(), map[common.Hash][]types.Log{}
	var logs []types.Log
	s.view.RPC(&logs, "eth_getLogs", rig.Body{"address": s.At.Escrow, "fromBlock": "earliest"})
	for _, log := range logs {
		if released, err := escrow.UnpackReleasedEvent(&log); err == nil {
			byTrade[released.TradeId] = append(byTrade[released.TradeId], log)
		}
	}
	return byTrade
}

func (s *storm) judgePayment(r *request, view intent.View, releases []types.Log) {
	held := func(code intent.Code) bool {
		return len(releases) == 0 && view.State == intent.Held && view.Code == code
	}
	var right bool
	switch {
	case r.risk >= 70:
		right = held("RISK_BLOCKED")
	case r.risk >= 30:
		right = held("RISK_REVIEW")
	case len(releases) == 0:
		right = held("ATTESTATION_EXPIRED") && s.jumped > 10*time.Minute
	default:
		right = len(releases) == 1 && view.State == intent.Final && view.TxHash == releases[0].TxHash && view.Block == releases[0].BlockNumber
	}
	if !right {
		s.t.Errorf("payment %d, of risk %d, has the releases %+v; the daemon says %+v", r.number, r.risk, releases, view)
	}
}

// judgeSenders looks for gaps, and for fees that the daemon does not know it has
// paid: a transaction that left before it was stored would show as those.
func (s *storm) judgeSenders(status api.Status) {
	var pool struct {
		Pending, Queued map[common.Address]map[string]struct{}
	}
	s.RPC(&pool, "txpool_content")
	for _, sender := range status.Senders {
		if left := len(pool.Pending[sender.Address]) + len(pool.Queued[sender.Address]); left > 0 {
			s.t.Errorf("%s has %d transactions stuck in the pool", sender.Address, left)
		}
	}
	paid := new(big.Int)
	for _, receipt := range s.receiptsOf(status.Senders) {
		perGas := new(big.Int).SetUint64(uint64(receipt.EffectiveGasPrice + 100*receipt.OperatorFeeScalar))
		paid.Add(paid, perGas.Mul(perGas, receipt.GasUsed.ToInt()))
		paid.Add(paid, new(big.Int).SetUint64(uint64(receipt.L1Fee+receipt.OperatorFeeConstant)))
	}
	// Spending is counted by the day, so a run across midnight cannot be summed.
	if status.Spend.Day == s.began.UTC().Format(time.DateOnly) && status.Spend.Spent != units.Format(paid, 18) {
		s.t.Errorf("the senders paid %s; the daemon counts %s", units.Format(paid, 18), status.Spend.Spent)
	}
	if exported, _ := s.leader().ExportedFees(); exported.Cmp(paid) != 0 {
		s.t.Errorf("the senders paid %s wei; the export adds up to %s", paid, exported)
	}
}

type receipt struct {
	TransactionHash common.Hash
	From            common.Address
	Logs            []types.Log
	GasUsed         hexutil.Big

	EffectiveGasPrice, L1Fee, OperatorFeeScalar, OperatorFeeConstant hexutil.Uint64
}

// receiptsOf returns the receipts of all that the senders got mined.
func (s *storm) receiptsOf(senders []relayer.SenderStatus) (all []receipt) {
	for number, head := s.At.FirstBlock, s.Head().Number.Uint64(); number <= head; number++ {
		var receipts []receipt
		s.view.RPC(&receipts, "eth_getBlockReceipts", hexutil.Uint64(number))
		all = append(all, slices.DeleteFunc(receipts, func(r receipt) bool {
			return !slices.ContainsFunc(senders, func(sender relayer.SenderStatus) bool { return sender.Address == r.From })
		})...)
	}
	return all
}

// judgeScores runs as the storm goes, since the node keeps little old state.
func (s *storm) judgeScores() {
	head := s.Head().Number.Uint64()
	s.scoresJudged += s.CheckScores(s.scoresUpTo, s.reorged)
	s.scoresUpTo = head
}

// reorg first notes whose scores may rest on the blocks that it removes.
func (s *storm) reorg(depth int) {
	doomed := ethereum.FilterQuery{
		FromBlock: new(big.Int).Sub(s.Head().Number, big.NewInt(int64(depth-1))),
		Addresses: []common.Address{s.At.AttestationRegistry, s.At.CreditRegistry},
	}
	logs, err := s.Eth.FilterLogs(s.t.Context(), doomed)
	if err != nil {
		s.t.Fatal(err)
	}
	for _, log := range logs {
		attested, _ := ocx.AttestedFromLog(&log)
		commit, _ := ocx.CommitFromLog(&log)
		s.reorged[attested.Subject], s.reorged[commit.Subject] = true, true
	}
	s.Reorg(depth)
}
