package chain

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
)

// Block identifies a block. Where a request takes one, the zero Block is the latest.
type Block struct {
	Number uint64      `json:"number"`
	Hash   common.Hash `json:"hash"`
	Time   uint64      `json:"time"`
}

// param names the block as exactly as it is known.
func (b Block) param() any {
	switch {
	case b.Hash != common.Hash{}:
		return pin(b)
	case b.Number != 0:
		return Number(b.Number)
	}
	return Latest
}

// Header is the part of a block that all chains share. Its hash is the node's:
// chains add fields of their own, so it cannot be computed here.
type Header struct {
	Block
	ParentHash common.Hash
	GasLimit   uint64
	BaseFee    *big.Int // nil on a chain without one
	Bloom      types.Bloom
	TxCount    int
}

// Tag selects a block.
type Tag string

// The named blocks. Not every node has the last three.
const (
	Latest    Tag = "latest"
	Safe      Tag = "safe"
	Finalized Tag = "finalized"
	Pending   Tag = "pending"
)

// Number selects the canonical block at a height.
func Number(n uint64) Tag { return Tag(hexutil.EncodeUint64(n)) }

// String gives a height in decimal.
func (t Tag) String() string {
	if n, err := hexutil.DecodeUint64(string(t)); err == nil {
		return strconv.FormatUint(n, 10)
	}
	return string(t)
}

type wireHeader struct {
	Number       *hexutil.Uint64   `json:"number"`
	Hash         *common.Hash      `json:"hash"`
	ParentHash   common.Hash       `json:"parentHash"`
	Time         *hexutil.Uint64   `json:"timestamp"`
	GasLimit     hexutil.Uint64    `json:"gasLimit"`
	BaseFee      *hexutil.Big      `json:"baseFeePerGas"`
	Bloom        *types.Bloom      `json:"logsBloom"`
	Transactions []json.RawMessage `json:"transactions"`
}

// decodeHeader reads the answer to a request for the block at tag.
func decodeHeader(raw json.RawMessage, tag Tag) (Header, error) {
	var wire wireHeader
	if err := into(&wire)(raw); err != nil {
		return Header{}, err
	}
	if wire.Number == nil || wire.Time == nil || wire.Hash == nil && tag != Pending {
		return Header{}, errors.New("the block lacks a number, a hash or a timestamp")
	}
	header := Header{
		Block:      Block{Number: uint64(*wire.Number), Time: uint64(*wire.Time)},
		ParentHash: wire.ParentHash,
		GasLimit:   uint64(wire.GasLimit),
		BaseFee:    wire.BaseFee.ToInt(),
		TxCount:    len(wire.Transactions),
	}
	if asked, err := hexutil.DecodeUint64(string(tag)); err == nil && asked != header.Number {
		return Header{}, fmt.Errorf("it is block %d, not %d", header.Number, asked)
	}
	if wire.Hash != nil {
		header.Hash = *wire.Hash
	}
	if wire.Bloom != nil {
		header.Bloom = *wire.Bloom
	}
	return header, nil
}

func headerRequest(tag Tag, header *Header) *request {
	return newRequest(func(raw json.RawMessage) (err error) {
		*header, err = decodeHeader(raw, tag)
		return err
	}, "eth_getBlockByNumber", tag, false)
}

// Header returns a block's header. It fails with [ErrNotFound] if no endpoint has
// the block or knows the tag.
func (c *Client) Header(ctx context.Context, tag Tag) (Header, error) {
	var header Header
	err := c.read(ctx, func(e *endpoint) error {
		askedAt := time.Now()
		err := e.ask(ctx, headerRequest(tag, &header))
		if err == nil && tag == Latest {
			c.noteHead(e, header.Number)
			c.clock.observe(header.Block, askedAt)
		}
		if tag != Latest && isRefusal(err) {
			return fmt.Errorf("%w: %w", ErrNotFound, err)
		}
		return err
	})
	if err != nil {
		return Header{}, fmt.Errorf("read block %s: %w", tag, err)
	}
	return header, nil
}

// HeadMoved asks for the head's number alone. It is false only if the node says that it is known.
func (c *Client) HeadMoved(ctx context.Context, known uint64) bool {
	var number hexutil.Uint64
	askedAt := time.Now()
	if err := c.ask(ctx, newRequest(into(&number), "eth_blockNumber")); err != nil || uint64(number) != known {
		return true
	}
	c.clock.observeNoBlock(askedAt)
	return false
}

// Headers returns the canonical headers at the given heights, all from one
// endpoint. A reorg may fall between two of them: check the parent hashes.
func (c *Client) Headers(ctx context.Context, numbers []uint64) ([]Header, error) {
	headers := make([]Header, len(numbers))
	requests := make([]*request, len(numbers))
	for i, n := range numbers {
		requests[i] = headerRequest(Number(n), &headers[i])
	}
	if err := c.ask(ctx, requests...); err != nil {
		return nil, fmt.Errorf("read %d blocks from %d: %w", len(numbers), numbers[0], err)
	}
	return headers, nil
}
