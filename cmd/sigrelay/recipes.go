package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
)

func recipesCommand() *cli.Command {
	return &cli.Command{
		Name:        "recipes",
		Usage:       "Print the recipes that actions follow",
		Description: "A recipe describes one contract's signed call. These commands need no daemon and no config.",
		Subcommands: []*cli.Command{{
			Name:        "list",
			Usage:       "List the built-in recipes",
			Description: described("", "sigrelay recipes list"),
			Flags:       []cli.Flag{jsonFlag()},
			Action:      listRecipes,
		}, {
			Name: "show", ArgsUsage: "RECIPE",
			Usage: "Print a built-in recipe, or check a file and print it",
			Description: described("A built-in recipe is an ordinary file: save it as the start of your own.",
				"sigrelay recipes show erc2612 > permit.toml", "sigrelay recipes show permit.toml"),
			Flags:  []cli.Flag{jsonFlag()},
			Action: showRecipe,
		}},
	}
}

type recipeView struct {
	Name    string   `json:"name"`
	Summary string   `json:"summary"`
	Powers  []string `json:"powers"`
	Text    string   `json:"text"`
}

func viewRecipe(name string) (recipeView, error) {
	r, err := recipe.Load(name, "")
	if err != nil {
		return recipeView{}, err
	}
	return recipeView{name, r.Summary(), append([]string{}, r.Powers...), r.Text}, nil
}

func listRecipes(c *cli.Context) error {
	var views []recipeView
	for _, name := range recipe.Names() {
		view, err := viewRecipe(name)
		if err != nil {
			return err
		}
		views = append(views, view)
	}
	return report(c, views, func(p *show.Page, views []recipeView) {
		p.Row("RECIPE", "FOR")
		for _, view := range views {
			p.Row(view.Name, view.Summary)
		}
	})
}

func showRecipe(c *cli.Context) error {
	view, err := viewRecipe(c.Args().First())
	if err != nil {
		return err
	}
	if c.Bool("json") {
		return show.JSON(c.App.Writer, view)
	}
	// An escaped tab would spoil a saved copy.
	_, err = fmt.Fprint(c.App.Writer, show.Lines(strings.ReplaceAll(view.Text, "\t", "  ")))
	return err
}
