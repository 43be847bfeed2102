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
	// Bloom is zero if the node gives none, so a zero one rules nothing out.
	Bloom types.Bloom
	// TxCount is negative if the node does not list the transactions.
	TxCount int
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
	Number       *quantity         `json:"number"`
	Hash         *common.Hash      `json:"hash"`
	ParentHash   *common.Hash      `json:"parentHash"`
	Time         *quantity         `json:"timestamp"`
	GasLimit     *quantity         `json:"gasLimit"`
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
	mined := tag != Pending // nodes leave out fields of a block that is not built yet
	err := require("a block", field{"number", wire.Number != nil}, field{"timestamp", wire.Time != nil},
		field{"hash", isSet(wire.Hash) || !mined}, field{"parentHash", wire.ParentHash != nil || !mined}, field{"gasLimit", wire.GasLimit != nil || !mined})
	if err != nil {
		return Header{}, err
	}
	header := Header{
		Block:      Block{Number: uint64(*wire.Number), Hash: valueOf(wire.Hash), Time: uint64(*wire.Time)},
		ParentHash: valueOf(wire.ParentHash),
		GasLimit:   uint64(valueOf(wire.GasLimit)),
		BaseFee:    wire.BaseFee.ToInt(),
		Bloom:      valueOf(wire.Bloom),
		TxCount:    len(wire.Transactions),
	}
	if asked, err := hexutil.DecodeUint64(string(tag)); err == nil && asked != header.Number {
		return Header{}, fmt.Errorf("it is block %d, not %d", header.Number, asked)
	}
	if wire.Transactions == nil {
		header.TxCount = -1
	}
	return header, nil
}

func headerRequest(tag Tag, header *Header) *request {
	return newRequest(func(raw json.RawMessage) (err error) {
		*header, err = decodeHeader(raw, tag)
		return err
	}, "eth_getBlockByNumber", tag, false)
}

func headerByHashRequest(hash common.Hash, header *Header) *request {
	return newRequest(func(raw json.RawMessage) (err error) {
		if *header, err = decodeHeader(raw, Latest); err == nil && header.Hash != hash {
			return errors.New("it is another block")
		}
		return err
	}, "eth_getBlockByHash", hash, false)
}

// Header returns a block's header. It fails with [ErrNotFound] if no endpoint has
// the block or knows the tag, and for a null round: see [Client.HeaderAt].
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

// Headers returns the newest canonical header at or below each of the given heights, all from one
// endpoint. It is below only for a null round, a height that has no block. A reorg may
// fall between two of them: check the parent hashes.
func (c *Client) Headers(ctx context.Context, numbers []uint64) ([]Header, error) {
	if len(numbers) == 0 {
		return nil, nil
	}
	var headers []Header
	err := c.read(ctx, func(e *endpoint) (err error) {
		headers, err = e.headers(ctx, numbers)
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("read %d blocks from %d: %w", len(numbers), numbers[0], err)
	}
	return headers, nil
}

// HeaderAt returns the header at a height or, if that is a null round, the one before.
// It fails with [ErrNotFound] if no endpoint has it.
func (c *Client) HeaderAt(ctx context.Context, number uint64) (Header, error) {
	found, err := c.around(ctx, number)
	return found.before, err
}

// HeaderFrom is [Client.HeaderAt], but gives the header after a null round.
func (c *Client) HeaderFrom(ctx context.Context, number uint64) (Header, error) {
	found, err := c.around(ctx, number)
	return found.after, err
}
