package daemon

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"regexp"
	"runtime/debug"
	"slices"

	"github.com/sigrelay/sigrelay/internal/config"
	wiring "github.com/sigrelay/sigrelay/internal/daemon"
)

// Options are what the config file does not say. All may be left out.
type Options struct {
	Flows    []Flow
	Handlers []Handler
	// Log defaults to [slog.Default].
	Log *slog.Logger
}

// Run runs the daemon from the config file at path until ctx ends, and returns nil after a clean stop.
func Run(ctx context.Context, path string, options Options) error {
	if err := options.validate(); err != nil {
		return err
	}
	load := func() (*config.Config, error) { return options.load(path) }
	cfg, err := load()
	if err != nil {
		return err
	}
	return wiring.Run(ctx, cfg, wiring.Options{Log: cmp.Or(options.Log, slog.Default()), Version: version(), Load: load})
}

// load reads the config, and adds the program's own flows and handlers.
func (o Options) load(path string) (*config.Config, error) {
	cfg, err := config.Load(path)
	if err != nil {
		return nil, err
	}
	for _, f := range o.Flows {
		cfg.AddFlow(f.describe())
	}
	for _, h := range o.Handlers {
		cfg.AddFlow(h.describe(o.Flows))
	}
	return cfg, checkScopes(cfg, o.Flows)
}

var validName = regexp.MustCompile(`^[a-z][a-z0-9-]{0,31}$`)

func (o Options) validate() error {
	var faults []error
	taken := map[string]bool{}
	check := func(what, name string, complete bool, needs string) {
		title := fmt.Sprintf("%s %q", what, name)
		switch {
		case !validName.MatchString(name):
			faults = append(faults, fmt.Errorf("%s: a name is 1 to 32 of a-z, 0-9 and -, and starts with a letter", title))
		case taken[title]:
			faults = append(faults, fmt.Errorf("%s: the name is used twice", title))
		case !complete:
			faults = append(faults, fmt.Errorf("%s: it needs %s", title, needs))
		}
		taken[title] = true
	}
	for _, f := range o.Flows {
		complete := f.Check != nil && f.Prepare != nil && (f.Effect != nil) == (len(f.Addresses) > 0)
		check("flow", f.Name, complete, "Check and Prepare, and both or neither of Addresses and Effect")
	}
	for _, h := range o.Handlers {
		check("handler", h.Name, h.Handle != nil && len(h.Addresses) > 0, "Addresses and Handle")
	}
	return errors.Join(faults...)
}

// checkScopes finds a mistyped custom scope, which the config's reader lets pass.
func checkScopes(cfg *config.Config, flows []Flow) error {
	for _, token := range cfg.API.Tokens {
		for _, scope := range token.Scopes {
			if scope.Custom() && !slices.ContainsFunc(flows, func(f Flow) bool { return f.scope() == scope }) {
				return fmt.Errorf("api.tokens: %q has the scope %q, but this program adds no such flow", token.Name, scope)
			}
		}
	}
	return nil
}

// version returns that of sigrelay, not of the program that embeds it.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range info.Deps {
			if module.Path == "github.com/sigrelay/sigrelay" {
				return cmp.Or(cmp.Or(module.Replace, module).Version, "(devel)")
			}
		}
	}
	return "(devel)"
}
