// Package bindings packs calls to the sigrelay contracts, unpacks their results, events and errors,
// and holds the bytecode that deploys them. It does no I/O.
//
// The code is abigen's output: "make generate" remakes it from contracts/src. The six OCX bindings
// also work on the reference OCX contracts, apart from the few additions that docs/contracts.md lists.
package bindings
