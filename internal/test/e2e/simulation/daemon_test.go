package simulation

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"sync/atomic"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/params"
	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/keystore"
	"github.com/sigrelay/sigrelay/relayer"
	"github.com/sigrelay/sigrelay/watcher"
)

// The daemon's default settings.
const (
	resubmitAfter         = 30 * time.Second
	maxFee                = 500 * params.GWei
	maxInFlight, maxBatch = 16, 64
	feeLimitMultiplier    = 5
)

// process is one life of the daemon. Only the store outlasts it.
type process struct {
	chain   *chain.Client
	ledger  *intent.Ledger
	watcher *watcher.Watcher
	relayer *relayer.Relayer

	ctx  context.Context
	stop context.CancelFunc
	// downUntil is when the next life may begin, in nanoseconds of Unix time.
	downUntil atomic.Int64
}

func (w *world) newProcess(ctx context.Context) *process {
	options := chain.Options{ChainID: chainID, ABIs: bindings.ABIs(), RoundTripper: w.node, Log: w.log}
	for _, e := range w.node.endpoints {
		options.Endpoints = append(options.Endpoints, "http://"+e.host)
	}
	client, err := chain.New(options)
	if err != nil {
		panic(err)
	}
	p := &process{chain: client, ledger: intent.NewLedger(time.Now)}
	p.ctx, p.stop = context.WithCancel(ctx)
	p.ledger.Observe(w.judgeFinality)
	finality := watcher.Finality{Depth: w.node.FinalityDepth}
	if w.node.FinalityTag {
		finality = watcher.Finality{Tag: "finalized"}
	}
	p.watcher = watcher.New(watcher.Options{Chain: client, Store: w.store, Log: w.log, Confirmations: 2, Finality: finality})
	var senders []keystore.Signer
	for i := range w.node.Senders {
		senders = append(senders, signer{index: i, node: w.node})
	}
	p.relayer = relayer.New(relayer.Options{
		Chain: client, Store: w.store, Ledger: p.ledger, Watcher: p.watcher, Log: w.log, Senders: senders,
		ResubmitAfter: resubmitAfter, MaxFee: big.NewInt(maxFee), LowBalance: new(big.Int), MaxInFlight: maxInFlight, MaxBatch: maxBatch,
	})
	f := &flow{chain: client, ledger: p.ledger}
	p.relayer.Register(f, kind)
	p.watcher.Handle(f)
	return p
}

// supervise restarts the daemon after each crash. It must never exit by itself.
func (w *world) supervise(ctx context.Context) {
	for {
		p := w.process.Load()
		parts, running := errgroup.WithContext(p.ctx)
		for _, run := range []func(context.Context) error{p.chain.Run, p.watcher.Run, p.relayer.Run} {
			parts.Go(func() error { return run(running) })
		}
		if err := parts.Wait(); p.ctx.Err() == nil {
			w.node.fail(fmt.Errorf("liveness: the daemon exited: %w", err))
		}
		p.chain.Close()
		if sleep(ctx, max(time.Millisecond, time.Until(time.Unix(0, p.downUntil.Load())))) != nil {
			return
		}
		w.process.Store(w.newProcess(ctx))
	}
}

func (w *world) kill(down time.Duration) {
	p := w.process.Load()
	p.downUntil.Store(time.Now().Add(down).UnixNano())
	p.stop()
}

// signer puts its index where a signature's r belongs, since ECDSA would take most of a run's time.
type signer struct {
	index int
	node  *node
}

func (s signer) Address() common.Address { return common.Address{0x5e, byte(s.index)} }

func senderAt(address common.Address) int { return int(address[1]) }

func (s signer) SignTx(_ context.Context, tx *types.Transaction, id *big.Int) (*types.Transaction, error) {
	signature := make([]byte, crypto.SignatureLength)
	copy(signature, words(uint64(s.index)+1, 1))
	signed, err := tx.WithSignature(types.LatestSignerForChainID(id), signature)
	if err == nil {
		s.node.noteSigning(newTransaction(signed))
	}
	return signed, err
}

func senderOf(tx *types.Transaction) int {
	_, r, _ := tx.RawSignatureValues()
	return int(r.Int64()) - 1
}

func (signer) SignTypedData(context.Context, keystore.TypedData) ([]byte, error) {
	return nil, errors.ErrUnsupported
}
