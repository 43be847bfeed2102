package anycontract

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"math/big"
	"net/http"
	"slices"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/daemon"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain/fixtures"
)

var embedABI = fixtures.NewCallTarget()

// embedRig runs a program that embeds the daemon. Its contract has no nonce, so a call that is sent twice shows.
type embedRig struct {
	*rig.Rig
	t       *testing.T
	target  common.Address
	options daemon.Options
}

func newEmbedRig(t *testing.T, options ...rig.Option) *embedRig {
	t.Helper()
	r := rig.New(t, options...)
	return &embedRig{Rig: r, t: t, target: r.Deploy(devnet.Account(devnet.Admin), common.FromHex(fixtures.CallTargetMetaData.Bin))}
}

func (r *embedRig) launch() error {
	path, options := r.WriteConfig(), r.options
	return r.LaunchFunc(func(ctx context.Context, log *slog.Logger) error {
		options.Log = log
		return daemon.Run(ctx, path, options)
	})
}

func (r *embedRig) start() {
	r.t.Helper()
	if err := r.launch(); err != nil {
		r.t.Fatalf("start the program: %v", err)
	}
	r.AwaitReady()
}

func embedNumber(request json.RawMessage) *big.Int {
	var body struct{ Number int64 }
	_ = json.Unmarshal(request, &body) // Check refuses 0.
	return big.NewInt(body.Number)
}

// plainFlow has the contract note a request's number. Each number is a lane.
func (r *embedRig) plainFlow() daemon.Flow {
	return daemon.Flow{
		Name: "note",
		Check: func(request json.RawMessage) (string, error) {
			if number := embedNumber(request); number.Sign() > 0 {
				return number.String(), nil
			}
			return "", errors.New("it needs a number")
		},
		Prepare: func(_ context.Context, round daemon.Round) (daemon.Call, error) {
			return daemon.Call{To: r.target, Data: embedABI.PackNote(embedNumber(round.Request))}, nil
		},
	}
}

// provedFlow is plainFlow with the contract's event as the proof.
func (r *embedRig) provedFlow() daemon.Flow {
	f := r.plainFlow()
	plain := f.Prepare
	f.Prepare = func(ctx context.Context, round daemon.Round) (daemon.Call, error) {
		call, err := plain(ctx, round)
		call.Effect = common.BigToHash(embedNumber(round.Request))
		return call, err
	}
	f.Addresses, f.Effect = []common.Address{r.target}, func(log types.Log) common.Hash { return common.Hash(log.Data) }
	return f
}

func (r *embedRig) ask(number int64) intent.ID {
	r.t.Helper()
	return r.Create("/v1/custom/note", rig.Body{"number": number}).ID
}

// note has a stranger call the contract, and returns the block.
func (r *embedRig) note(number int64) uint64 {
	r.t.Helper()
	return r.Send(devnet.Account(devnet.User1), r.target, embedABI.PackNote(big.NewInt(number))).BlockNumber.Uint64()
}

func embedNoted(log types.Log) int64 { return common.Hash(log.Data).Big().Int64() }

// requireNoted compares all that the contract has noted, in any order.
func (r *embedRig) requireNoted(want ...int64) {
	r.t.Helper()
	var got []int64
	for _, log := range r.Logs(r.target) {
		got = append(got, embedNoted(log))
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		r.t.Fatalf("the contract has noted %v; want %v", got, want)
	}
}

func (r *embedRig) rewind(to uint64) {
	r.t.Helper()
	rig.Decode[rig.Body](r.Post("/v1/admin/rewind", rig.Body{"to": to}), http.StatusOK)
	r.CatchUp()
}
