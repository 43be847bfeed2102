package config

import (
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/base/settings"
)

var errEndpoint = errors.New(`must be a URL that starts with http://, https://, ws:// or wss://, the path of an IPC socket, ` +
	`or "env:NAME" or "file:PATH" holding one of those`)

// Endpoints returns chain.rpc with its secrets read and IPC paths made
// absolute. The results may hold credentials: never show them.
func (c *Config) Endpoints() ([]string, error) {
	endpoints := make([]string, len(c.Chain.RPC))
	for i, written := range c.Chain.RPC {
		var err error
		if endpoints[i], err = c.resolveEndpoint(written); err != nil {
			return nil, fmt.Errorf("%s: %w", settings.Indexed("chain.rpc", i), err)
		}
	}
	return endpoints, nil
}

// Endpoint is [Config.Endpoints] for one that is given on the command line.
func Endpoint(written string) (string, error) {
	if err := validateEndpoint(written); err != nil {
		return "", err
	}
	return (&Config{Dir: "."}).resolveEndpoint(written)
}

func (c *Config) resolveEndpoint(endpoint string) (string, error) {
	if ref := secret.Ref(endpoint); ref.Validate() == nil {
		var err error
		if endpoint, err = ref.Read(c.Dir); err != nil {
			return "", err
		}
		if !isURL(endpoint) && !isSocket(endpoint) {
			return "", fmt.Errorf("%s must hold one http(s) or ws(s) URL, or the path of an IPC socket", ref)
		}
	}
	if isURL(endpoint) {
		return endpoint, nil
	}
	return secret.Path(c.Dir, endpoint), nil
}

func validateEndpoint(endpoint string) error {
	if isURL(endpoint) || isSocket(endpoint) {
		return nil
	}
	err := secret.Ref(endpoint).Validate()
	if errors.Is(err, secret.ErrNotReference) {
		return errEndpoint
	}
	return err
}

func isURL(endpoint string) bool {
	u, err := url.Parse(endpoint)
	return err == nil && u.Hostname() != "" && slices.Contains([]string{"http", "https", "ws", "wss"}, u.Scheme)
}

// isSocket is strict, so that a URL without its scheme is not taken for a path
// and then shown, credential and all, in a "no such file" error.
func isSocket(endpoint string) bool {
	first, _, hasFolder := strings.Cut(endpoint, "/")
	anchored := hasFolder && slices.Contains([]string{"", ".", "..", "~"}, first)
	return !strings.Contains(endpoint, ":") && (anchored || strings.HasSuffix(endpoint, ".ipc"))
}
