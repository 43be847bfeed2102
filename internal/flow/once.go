package flow

import "sync/atomic"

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
