// Package remote is what the commands add to package client: finding the daemon
// from its config, sending flags as they were typed, and advice on errors.
package remote

import (
	"crypto/tls"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/outbound"
)

// MaxParallel is how many requests can be under way without new connections.
const MaxParallel = outbound.IdleConns

// Options are a client's, some of which the daemon's config can give.
type Options struct {
	client.Options
	// trust is nil for the system's certificates.
	trust *tls.Config
}

// Connect returns a client with a pool of connections of its own.
func (o *Options) Connect() (*client.Client, error) {
	pool := outbound.Transport()
	pool.TLSClientConfig = o.trust.Clone() // The pool adds its protocols to it.
	o.Transport = pool
	return client.New(o.Options)
}
