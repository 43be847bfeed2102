package main

import (
	"cmp"
	"fmt"
	"log/slog"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

const defaultConfig = "sigrelay.toml"

// configFlag is added to every command.
func configFlag() cli.Flag {
	return &cli.StringFlag{Name: "config", Usage: "read the config from `FILE`", DefaultText: defaultConfig, EnvVars: []string{"SIGRELAY_CONFIG"}, TakesFile: true}
}

func configPath(c *cli.Context) string { return cmp.Or(c.String("config"), defaultConfig) }

// loadConfig returns the config of the chain that --chain names, or else the main one.
func loadConfig(c *cli.Context) (*config.Config, error) {
	id, err := chosenChain(c)
	if err != nil {
		return nil, err
	}
	cfg, err := config.Load(configPath(c))
	if err != nil || id == 0 {
		return cfg, err
	}
	if cfg, err = cfg.OnChain(id); err != nil {
		return nil, command.Usagef("--chain: %w", err)
	}
	return cfg, nil
}

// described returns a command's description, followed by its examples.
func described(text string, examples ...string) string {
	return strings.TrimSpace(text + "\n\nExamples:\n  " + strings.ReplaceAll(strings.Join(examples, "\n"), "\n", "\n  "))
}

func jsonFlag() cli.Flag {
	return &cli.BoolFlag{Name: "json", Usage: "print JSON", DisableDefaultText: true}
}

// report writes a result to standard output: as JSON with --json, else as layout has it.
func report[T any](c *cli.Context, result T, layout func(*show.Page, T)) error {
	if c.Bool("json") {
		return show.JSON(c.App.Writer, result)
	}
	var page show.Page
	layout(&page, result)
	return page.Print(c.App.Writer)
}

// notef tells the user something on standard error.
func notef(c *cli.Context, format string, args ...any) {
	fmt.Fprintln(c.App.ErrWriter, show.Text(fmt.Sprintf(format, args...)))
}

// warn tells the user of input that probably means something else.
func warn[T any](c *cli.Context, warnings []T) {
	for _, warning := range warnings {
		notef(c, "Warning: %v", warning)
	}
}

// flagValue parses a string flag. A bad value is wrong usage.
func flagValue[T any](c *cli.Context, name string, parse func(string) (T, error)) (T, error) {
	return parseValue("--"+name, c.String(name), parse)
}

// argument parses a command's one argument. A bad value is wrong usage.
func argument[T any](c *cli.Context, parse func(string) (T, error)) (T, error) {
	return parseValue(strings.Trim(c.Command.ArgsUsage, "[]"), c.Args().First(), parse)
}

func parseValue[T any](name, text string, parse func(string) (T, error)) (T, error) {
	value, err := parse(field.Trim(text))
	if err != nil {
		err = command.Usagef("%s %w", name, err)
	}
	return value, err
}

// oneOf returns a parser for one of a few words.
func oneOf[T ~string](words ...T) func(string) (T, error) {
	return func(text string) (T, error) {
		if word := T(strings.ToLower(text)); slices.Contains(words, word) {
			return word, nil
		}
		return "", field.Refuse(text, "is not one of %v", words)
	}
}

// upTo returns a parser for a whole number. Go's own flags would read 010 as 8.
func upTo(limit uint64) func(string) (uint64, error) {
	return func(text string) (uint64, error) { return field.ParseUint(text, limit) }
}

func logFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "log-level", Value: "info", Usage: "log from `LEVEL` up: debug, info, warn or error", EnvVars: []string{"SIGRELAY_LOG_LEVEL"}},
		&cli.StringFlag{Name: "log-format", Value: "text", Usage: "log as `FORMAT`: text or json", EnvVars: []string{"SIGRELAY_LOG_FORMAT"}},
	}
}

// newLogger returns a log on standard error, for a command that has logFlags.
func newLogger(c *cli.Context) (*slog.Logger, error) {
	var level slog.Level
	if text := cmp.Or(c.String("log-level"), "info"); level.UnmarshalText([]byte(text)) != nil {
		return nil, command.Usagef("--log-level %w", field.Refuse(text, "is not one of [debug info warn error]"))
	}
	options := &slog.HandlerOptions{Level: level}
	format, err := parseValue("--log-format", cmp.Or(c.String("log-format"), "text"), oneOf("text", "json"))
	if format == "json" {
		return slog.New(slog.NewJSONHandler(c.App.ErrWriter, options)), err
	}
	return slog.New(slog.NewTextHandler(c.App.ErrWriter, options)), err
}
