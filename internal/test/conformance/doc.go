// Package conformance holds only tests. They compare the contracts with what was measured from the
// reference OCX contracts: their interface, and the answers of their scoring engine.
//
// The reference bytecode is not run here. Where the vectors are silent, the two may differ.
package conformance
