package main

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestTheManualsMapIsTheFolderTree(t *testing.T) {
	root := os.DirFS("../..")
	page, err := fs.ReadFile(root, "docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	_, table, _ := strings.Cut(string(page), "| In `internal` |")
	var mapped, found []string
	for _, row := range regexp.MustCompile("(?m)^\\| `(\\w+)` \\|.*\\|(.*)\\|$").FindAllStringSubmatch(table, -1) {
		mapped = append(mapped, path.Join("internal", row[1]))
		for _, folder := range regexp.MustCompile("`(\\w+)`").FindAllStringSubmatch(row[2], -1) {
			mapped = append(mapped, path.Join("internal", row[1], folder[1]))
		}
	}
	err = fs.WalkDir(root, "internal", func(name string, entry fs.DirEntry, err error) error {
		if depth := strings.Count(name, "/"); err == nil && entry.IsDir() && (depth == 1 || depth == 2) && entry.Name() != "testdata" {
			found = append(found, name)
		}
		return err
	})
	slices.Sort(mapped)
	if slices.Sort(found); err != nil || !slices.Equal(mapped, found) {
		t.Errorf("the map has\n%q\nand the tree\n%q\n%v", mapped, found, err)
	}
}
