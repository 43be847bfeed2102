// Package ocx tests the credit and attestation flows from end to end, judged
// from the chain.
package ocx
