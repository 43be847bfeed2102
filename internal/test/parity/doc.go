// Package parity has only tests. They hold the protocol packages to the
// contracts on a real chain: the same digests, ids and events, signatures that
// the contracts accept, and typed data that a node's own signer signs alike.
package parity
