package client

import (
	"context"
	"net/url"
	"strconv"
)

// maxPage is the most that the daemon lists at once.
const maxPage = 1000

// Paging chooses a part of a list. A Limit of 0 is all of it.
type Paging struct {
	Order, After string
	Limit        int
}

// collect reads as many pages of type P as it takes, and returns their items and the last one's next.
func collect[P, T any](ctx context.Context, c *Client, path string, filter Fields, paging Paging, open func(P) ([]T, string)) (all []T, next string, err error) {
	all, next = []T{}, paging.After
	for {
		size := maxPage
		if paging.Limit > 0 {
			size = min(size, paging.Limit-len(all))
		}
		query := url.Values{"limit": {strconv.Itoa(size)}}
		filter["order"], filter["after"] = paging.Order, next
		for name, value := range filter {
			if value != "" {
				query.Set(name, value)
			}
		}
		page, err := call[P](ctx, c, get(path+"?"+query.Encode()))
		items, after := open(page)
		all, next = append(all, items...), after
		if err != nil || next == "" || paging.Limit > 0 && len(all) >= paging.Limit {
			return all, next, err
		}
	}
}
