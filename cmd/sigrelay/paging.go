package main

import (
	"context"
	"math"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/show"
)

// listFlags returns a command's own flags, and those of every command that lists the daemon's items.
func listFlags(item string, own ...cli.Flag) []cli.Flag {
	return pageFlags(item, append(own, orderFlag())...)
}

func orderFlag() cli.Flag {
	return &cli.StringFlag{Name: "order", Value: "oldest", Usage: "start with the `END`: oldest or newest"}
}

// pageFlags are for a list that has only one order.
func pageFlags(item string, own ...cli.Flag) []cli.Flag {
	return clientFlags(append(own,
		&cli.StringFlag{Name: "limit", Value: "100", Usage: "at most `N`, or all for 0"},
		&cli.StringFlag{Name: "after", Usage: "start after the " + item + " `ID`"})...)
}

func periodFlags(required bool) []cli.Flag {
	var note string
	if required {
		note = " (required)"
	}
	return []cli.Flag{
		&cli.StringFlag{Name: "from", Required: required, Usage: "start with the UTC day `DATE`, such as 2027-04-01, or at a time" + note},
		&cli.StringFlag{Name: "to", Required: required, Usage: "end with the UTC day `DATE`, or before a time" + note},
	}
}

// askForList is ask for a command that has pageFlags.
func askForList[T any](c *cli.Context, list func(context.Context, *client.Client, client.Paging) (T, error), layout func(*show.Page, T)) error {
	limit, err := flagValue(c, "limit", upTo(math.MaxInt32))
	if err != nil {
		return err
	}
	return ask(func(daemon *client.Client, ctx context.Context) (T, error) {
		return list(ctx, daemon, client.Paging{Order: client.Order(c.String("order")), After: c.String("after"), Limit: int(limit)})
	}, layout)(c)
}
