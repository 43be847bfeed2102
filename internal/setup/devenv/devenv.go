// Package devenv runs the real daemon on a development chain, with the contracts
// deployed and a folder that holds its config, keys and data.
//
// A folder can be used again. On the same chain it keeps its contracts and data;
// on a new one it gets new contracts and an empty database. A config or data that
// this package did not make is refused, and left as it is.
package devenv

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/config/configedit"
	"github.com/sigrelay/sigrelay/internal/daemon"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
)

const ingestVariable = "DLX_ORACLE_INGEST_SECRET"

// Options describe an environment.
type Options struct {
	Dir    string // empty: a temporary folder, removed at the end
	Listen string
	RPC    string // empty: an Anvil of our own
	// RequireBankCredit turns that setting on for this run, and leaves the config file as it is.
	RequireBankCredit bool

	Log      *slog.Logger
	Version  string
	Progress func(message string)
}

// Environment says how to reach a running environment.
type Environment struct {
	URL        string `json:"url"`
	ConfigFile string `json:"config"`
	TokenFile  string `json:"tokenFile"`
	KeysDir    string `json:"keysDir"`
	ChainID    uint64 `json:"chainId"`
	// Anvil is empty for a node that was given, whose URL may hold a credential.
	Anvil string `json:"rpc,omitempty"`

	Config *config.Config `json:"-"`
	// IngestSecret signs Dytallix scores.
	IngestSecret string `json:"-"`
}

// Run calls use once the daemon listens, and stops everything when use returns.
// The context that use gets ends if the daemon or Anvil does.
func Run(ctx context.Context, opts Options, use func(context.Context, Environment) error) (err error) {
	if err := opts.check(ctx); err != nil {
		return err
	}
	if opts.Dir == "" {
		if opts.Dir, err = os.MkdirTemp("", "sigrelay-dev-"); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, os.RemoveAll(opts.Dir)) }()
	}
	home := folder(opts.Dir)
	lock, err := home.claim()
	if err != nil {
		return err
	}
	defer lock.Close()

	env := Environment{ConfigFile: home.config(), TokenFile: home.token(), KeysDir: home.keys()}
	var anvilExited <-chan struct{}
	if opts.RPC == "" {
		opts.Progress("Starting Anvil and deploying the contracts...")
		anvil, err := devnet.StartAnvil(ctx, devnet.Options{})
		if err != nil {
			return err
		}
		defer anvil.Stop()
		opts.RPC, env.Anvil, anvilExited = anvil.URL, anvil.URL, anvil.Done()
	}
	if env.Config, err = opts.configure(ctx, home); err != nil {
		return err
	}
	env.ChainID = env.Config.Chain.ID
	if env.IngestSecret = os.Getenv(ingestVariable); env.IngestSecret == "" {
		if env.IngestSecret, err = secret.Ref("file:" + home.ingestSecret()).Read(""); err != nil {
			return err
		}
	}
	return opts.serve(ctx, env, anvilExited, use)
}

// check finds what would stop the start, before anything is changed.
func (o *Options) check(ctx context.Context) error {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", o.Listen)
	if err != nil {
		return fmt.Errorf("%w; name another host and port with --listen", err)
	}
	if err := listener.Close(); err != nil || o.RPC == "" {
		return err
	}
	if err := devnet.RequireDevChain(ctx, o.RPC); err != nil {
		return err
	}
	if !strings.Contains(o.RPC, "://") { // In the config, an IPC path would start at its folder.
		o.RPC, err = filepath.Abs(o.RPC)
	}
	return err
}

func (o *Options) configure(ctx context.Context, home folder) (*config.Config, error) {
	node, err := transact.Dial(ctx, o.RPC, bindings.ABIs()...)
	if err != nil {
		return nil, err
	}
	defer node.Close()
	if err := home.provide(ctx, node, o.Progress); err != nil {
		return nil, err
	}
	rpc := configedit.Setting{Table: "chain", Name: "rpc", Value: configedit.List(o.RPC)}
	if err := configedit.Set(home.config(), rpc, listenSetting(o.Listen)); err != nil {
		return nil, err
	}
	return o.load(home.config())
}

func (o *Options) load(path string) (*config.Config, error) {
	cfg, err := config.Load(path)
	if err != nil || !o.RequireBankCredit {
		return cfg, err
	}
	for i, f := range cfg.Flows {
		if settings, isEscrow := f.Settings.(escrow.Options); isEscrow {
			settings.RequireBankCredit = true
			cfg.Flows[i].Settings = settings
		}
	}
	return cfg, nil
}

func listenSetting(address string) configedit.Setting {
	return configedit.Setting{Table: "api", Name: "listen", Value: configedit.Quote(address)}
}

func (o *Options) serve(ctx context.Context, env Environment, anvilExited <-chan struct{}, use func(context.Context, Environment) error) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	group, ctx := errgroup.WithContext(ctx)
	listening := make(chan string, 1)
	options := daemon.Options{Log: o.Log, Version: o.Version, LookupEnv: env.lookup, Ready: func(url string) { listening <- url }}
	options.Load = func() (*config.Config, error) { return o.load(env.ConfigFile) }
	group.Go(func() error { return daemon.Run(ctx, env.Config, options) })
	group.Go(func() error {
		select {
		case <-anvilExited:
			return errors.New("the Anvil that dev started has exited")
		case <-ctx.Done():
			return nil
		}
	})
	group.Go(func() error {
		defer stop()
		reachable := env
		select {
		case reachable.URL = <-listening:
		case <-ctx.Done():
			return ctx.Err()
		}
		// Other commands find the daemon through the config, also on a port left to chance.
		_, address, _ := strings.Cut(reachable.URL, "://")
		if err := configedit.Set(env.ConfigFile, listenSetting(address)); err != nil {
			return err
		}
		return use(ctx, reachable)
	})
	return group.Wait()
}

func (e Environment) lookup(name string) (string, bool) {
	if name == ingestVariable {
		return e.IngestSecret, true
	}
	return os.LookupEnv(name)
}
