// Package watcher follows a chain and hands its logs, in order, to handlers.
// It knows no protocol.
//
// A [Watcher] keeps one cursor, which goes right up to the node's head. Each
// move forward is a [Step] of one or more blocks. The cursor and whatever the
// handlers write commit in one store transaction, so every log takes effect
// exactly once, whenever the process dies. A [Handler] gets each log twice:
// when it becomes canonical, and when it has enough confirmations.
//
// The package is built on sigrelay's internal store and chain client. Another module adds
// a log handler through [github.com/sigrelay/sigrelay/daemon].
//
// # Reorgs
//
// Reorgs are found by comparing block hashes, so one that happened while the
// process was stopped is found too. Handlers are told to unwind to a block that
// both chains share. A reorg of a final block halts the watcher, across
// restarts, until [Watcher.Rewind].
//
// # Null rounds
//
// A height may have no block, as on Filecoin. The cursor and the final block are always
// real blocks, but confirmations and depth count heights.
//
// # Caveats
//
// A node that has lost its newest blocks, and made no others, looks just like a
// lagging one. The watcher takes it for lagging and tries other endpoints. Only
// if the head stands still for ten polls, and at least five seconds, does it
// unwind to that head, and never below a final block.
//
// Within 64 blocks of the head, logs are asked for by block hash, and an empty
// answer is checked against the block's bloom and receipts. Further back they
// are asked for in ranges, of which only the last block is checked that way. So
// are all blocks for a minute after going one by one proved too slow for the
// chain. Many final blocks near the head are a range too, believed up to its last
// log. A busy block's bloom matches anything, so such blocks get only spot
// checks. A node that leaves out other logs goes unnoticed, so a handler that must
// miss nothing also compares its state with the chain's from time to time.
//
// A block that the node refuses stops the cursor. If [Options.StartBlock] lies above
// it, the refused blocks are skipped in the end, and handlers are told of the [Gap].
// Blocks that were read but not final are kept only if the node shows that they are still
// on its chain. If it cannot, handlers are unwound to the final block and the gap starts
// there, in one transaction. The same goes for a reorg whose common ancestor is refused.
package watcher
