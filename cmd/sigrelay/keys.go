package main

import (
	"cmp"
	"errors"
	"io/fs"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/prompt"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/setup/keyfile"
)

func keysCommand() *cli.Command {
	return &cli.Command{
		Name:        "keys",
		Usage:       "Make, import, list, rotate and sweep keys",
		Description: described("Key files are encrypted as geth and `cast wallet` do it.", "sigrelay keys list"),
		Subcommands: []*cli.Command{{
			Name: "new", Usage: "Write a new key to an encrypted file", ArgsUsage: "FILE",
			Description: described("The file must not exist yet.", "sigrelay keys new keys/sender2.json"),
			Flags:       lockFlags(),
			Action:      func(c *cli.Context) error { return writeKey(c, keyfile.New) },
		}, {
			Name: "import", Usage: "Write a key that you have to an encrypted file", ArgsUsage: "FILE",
			Description: described("Reads the private key, in hex, from standard input or a hidden prompt.",
				"sigrelay keys import keys/oracle2.json",
				"sigrelay keys import keys/oracle2.json < oracle.hex"),
			Flags: lockFlags(),
			Action: func(c *cli.Context) error {
				return writeKey(c, func(path string, lock keyfile.Lock) (common.Address, error) {
					return keyfile.Import(path, func() (string, error) { return prompt.Secret(c.Context, "Private key") }, lock)
				})
			},
		}, {
			Name: "list", Usage: "List the config's keys and their addresses",
			Description: described(`Needs no password for a file that states its address. "sigrelay check" opens every key.`, "sigrelay keys list --json"),
			Flags:       []cli.Flag{jsonFlag()},
			Action:      listKeys,
		}, rotateCommand(), sweepCommand()},
	}
}

func writeKey(c *cli.Context, write func(string, keyfile.Lock) (common.Address, error)) error {
	path := c.Args().First()
	if secret.Redact(path) != path {
		return command.Usagef("FILE looks like a private key; name the file to write, and give a key on standard input")
	}
	cfg, err := loadConfig(c) // Only for its password and its salt.
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	address, err := write(path, newLock(c, cfg))
	if err != nil {
		return err
	}
	type written struct {
		Address common.Address `json:"address"`
		Key     string         `json:"key"`
	}
	return report(c, written{address, "keystore:" + path}, func(p *show.Page, w written) {
		p.Field("Address", w.Address.Hex())
		p.Field("Key", w.Key)
	})
}

func listKeys(c *cli.Context) error {
	cfg, err := loadConfig(c)
	if err != nil {
		return err
	}
	entries := keyfile.List(cfg)
	err = report(c, entries, func(p *show.Page, entries []keyfile.Entry) {
		p.Row("SETTING", "SOURCE", "ADDRESS")
		for _, entry := range entries {
			p.Row(entry.Setting, entry.Source, cmp.Or(entry.Problem, entry.Address.Hex()))
		}
	})
	if err == nil && slices.ContainsFunc(entries, func(entry keyfile.Entry) bool { return entry.Problem != "" }) {
		err = errors.New("not every key can be read")
	}
	return err
}
