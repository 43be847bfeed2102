package flow

import (
	"context"
	"fmt"
	"sync/atomic"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
)

// Once remembers a constant of a contract, from the first read that succeeds.
type Once[T any] struct{ value atomic.Pointer[T] }

// Get returns the remembered value, or calls read.
func (o *Once[T]) Get(read func() (T, error)) (T, error) {
	if known := o.value.Load(); known != nil {
		return *known, nil
	}
	value, err := read()
	if err == nil {
		o.value.Store(&value)
	}
	return value, err
}

// ReadDomain reads the EIP-712 domain of an OCX contract. They all name it
// through the same two functions.
func ReadDomain(ctx context.Context, client *chain.Client, contract common.Address) (eip712.Domain, error) {
	abi, reads := bindings.NewRiskOracle(), client.Reads(chain.Block{})
	name := chain.Read(reads, contract, abi.PackDOMAINNAME(), abi.UnpackDOMAINNAME)
	version := chain.Read(reads, contract, abi.PackDOMAINVERSION(), abi.UnpackDOMAINVERSION)
	if err := reads.All(ctx); err != nil {
		return eip712.Domain{}, fmt.Errorf("read the signing domain of %s: %w", contract, err)
	}
	return eip712.Domain{Name: name.Value, Version: version.Value, ChainID: client.ChainID(), Contract: contract}, nil
}
