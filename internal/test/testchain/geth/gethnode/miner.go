package main

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/eth"
	"github.com/ethereum/go-ethereum/eth/catalyst"
)

// miner plays the consensus client. Its exported methods are the JSON-RPC namespace "test".
type miner struct {
	backend  *eth.Ethereum
	automine atomic.Bool

	mu     sync.Mutex // The beacon is not safe for concurrent use.
	beacon *catalyst.SimulatedBeacon
}

func startMiner(backend *eth.Ethereum, beacon *catalyst.SimulatedBeacon) *miner {
	m := &miner{backend: backend, beacon: beacon}
	arrived := make(chan core.NewTxsEvent)
	backend.TxPool().SubscribeTransactions(arrived, true)

	// Two loops, because mining waits for the pool while the pool waits for
	// its subscribers.
	wake := make(chan struct{}, 1)
	go func() {
		for range arrived {
			select {
			case wake <- struct{}{}:
			default:
			}
		}
	}()
	go func() {
		for range wake {
			_ = m.mineIfDue() // A test that depends on this block notices its absence.
		}
	}()
	return m
}

func (m *miner) mineIfDue() error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if pending, _ := m.backend.TxPool().Stats(); pending == 0 || !m.automine.Load() {
		return nil
	}
	return m.seal()
}

// seal makes one block, and returns once the pool has taken it into account.
func (m *miner) seal() error {
	parent := m.backend.BlockChain().CurrentBlock().Hash()
	if m.beacon.Commit() == parent {
		return errors.New("geth made no block")
	}
	return m.backend.TxPool().Sync()
}

func (m *miner) Mine(blocks int) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	for range blocks {
		if err := m.seal(); err != nil {
			return err
		}
	}
	return nil
}

func (m *miner) SetAutomine(on bool) error {
	m.automine.Store(on)
	return m.mineIfDue()
}

func (m *miner) JumpTime(by time.Duration) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.beacon.AdjustTime(by)
}

func (m *miner) Rollback(blocks int) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	chain := m.backend.BlockChain()
	ancestor := chain.CurrentBlock()
	for range blocks {
		if ancestor = chain.GetHeaderByHash(ancestor.ParentHash); ancestor == nil {
			return fmt.Errorf("the chain has fewer than %d blocks", blocks)
		}
	}
	m.beacon.Rollback() // Empties the pool, as Fork demands.
	if err := m.beacon.Fork(ancestor.Hash()); err != nil {
		return err
	}
	m.beacon.Rollback() // The pool has taken back the removed blocks' transactions.
	return nil
}

func (m *miner) DropPool() error {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.beacon.Rollback()
	return nil
}
