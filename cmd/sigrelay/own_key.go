package main

import (
	"fmt"
	"sync"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/direct"
	"github.com/sigrelay/sigrelay/internal/cli/prompt"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/setup/keyfile"
	"github.com/sigrelay/sigrelay/keystore"
)

func passwordFlag() cli.Flag {
	return &cli.StringFlag{
		Name: "password-file", Usage: "take the key's password from the first line of `FILE`", TakesFile: true,
		DefaultText: "keys.password, " + prompt.PasswordVariable + " or a prompt",
	}
}

// lockFlags are for the commands that write key files.
func lockFlags(own ...cli.Flag) []cli.Flag {
	return append(own, passwordFlag(), jsonFlag(), lightFlag())
}

func lightFlag() cli.Flag {
	return &cli.BoolFlag{Name: "light-kdf", Usage: "encrypt with 4 MiB of memory in place of 256, which makes guessing the password cheaper too", DisableDefaultText: true}
}

func newLock(c *cli.Context, cfg *config.Config) keyfile.Lock {
	password := prompt.Password{File: c.String("password-file"), Config: cfg, New: true}
	return keyfile.Lock{
		Light: c.Bool("light-kdf"), Beside: keyfile.Paths(cfg),
		Password: sync.OnceValues(func() (string, error) { return password.Read(c.Context) }),
	}
}

// keyFlags are for the commands that send a transaction of their own.
func keyFlags(whose string, own ...cli.Flag) []cli.Flag {
	key := &cli.StringFlag{Name: "key", Required: true, Usage: "send from " + whose + " key: a `REF` such as keystore:PATH, file:PATH, env:NAME or awskms:KEY (required)"}
	return append(append([]cli.Flag{key}, own...), passwordFlag(), jsonFlag())
}

// onChain is what a command needs to do without the daemon.
type onChain struct {
	cfg  *config.Config
	node *transact.Client
	key  keystore.Signer // nil unless the command has keyFlags
}

func withChain(c *cli.Context, use func(onChain) error) error {
	ref := c.String("key")
	if err := keystore.Validate(ref); err != nil && c.IsSet("key") {
		return command.Usagef("--key: %w", err)
	}
	cfg, err := loadConfig(c)
	if err != nil {
		return err
	}
	on := onChain{cfg: cfg}
	if on.node, err = direct.Dial(c.Context, cfg); err != nil {
		return err
	}
	defer on.node.Close()
	if ref != "" {
		password := prompt.Password{File: c.String("password-file"), Config: cfg}
		options := keystore.Options{TLS: cfg.KeyOptions().TLS, Password: func() (string, error) { return password.Read(c.Context) }}
		if on.key, err = keystore.Open(ref, options); err != nil {
			return fmt.Errorf("--key: %w", err)
		}
	}
	return use(on)
}

func showSent(p *show.Page, sent direct.Sent) {
	if sent != (direct.Sent{}) {
		p.Field("Transaction", fmt.Sprintf("%s, in block %d", sent.TxHash, sent.Block))
	}
}
