package client

import (
	"context"
	"iter"
	"maps"
	"net/url"
	"strconv"
)

// maxPage is the most that the daemon lists at once.
const maxPage = 1000

// Order says which end of a list comes first.
type Order string

// The orders. The default is the oldest first.
const (
	OldestFirst Order = "oldest"
	NewestFirst Order = "newest"
)

// Paging chooses a part of a list. The zero Paging is all of it, over as many requests as it takes.
type Paging struct {
	Order Order
	// After is the Next of the page before.
	After string
	// Limit is the most items to return, or 0 for all.
	Limit int
}

// collect reads as many pages of type P as it takes, and returns their items and the last one's next.
func collect[P, T any](ctx context.Context, c *Client, path string, query url.Values, paging Paging, open func(P) ([]T, string)) (all []T, next string, err error) {
	all, next = []T{}, paging.After
	for {
		size := maxPage
		if paging.Limit > 0 {
			size = min(size, paging.Limit-len(all))
		}
		query.Set("order", string(paging.Order))
		page, err := call[P](ctx, c, getPage(path, query, next, size))
		items, after := open(page)
		all, next = append(all, items...), after
		if err != nil || next == "" || paging.Limit > 0 && len(all) >= paging.Limit {
			return all, next, err
		}
	}
}

// pages yields every page of type P, until an error.
func pages[P any](ctx context.Context, c *Client, path string, query url.Values, nextOf func(P) string) iter.Seq2[P, error] {
	return func(yield func(P, error) bool) {
		for next := ""; ; {
			page, err := call[P](ctx, c, getPage(path, query, next, maxPage))
			if next = nextOf(page); !yield(page, err) || err != nil || next == "" {
				return
			}
		}
	}
}

func getPage(path string, filter url.Values, after string, limit int) request {
	query := url.Values{"limit": {strconv.Itoa(limit)}, "after": {after}}
	maps.Copy(query, filter)
	maps.DeleteFunc(query, func(_ string, values []string) bool { return values[0] == "" })
	return get(path + "?" + query.Encode())
}
