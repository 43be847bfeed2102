package watch

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
)

// maxTopics is the most values that a query lists at one position. Geth takes 1,000, and hosted nodes may take fewer.
const maxTopics = 100

// scan is one step of a backfill. It serves every watch of the same contracts that has come to its blocks.
type scan struct {
	chain.BlockRange
	contracts []common.Address
	topics    chain.Topics
	watches   []string
}

// planScan plans the next scan of a watch, of at most size blocks. It starts where a watch that is less than that
// behind has come to, so that the two go on together.
func (s *service) planScan(tx store.Tx, own progress, size, head uint64) scan {
	peers := slices.DeleteFunc(allProgress(tx), func(p progress) bool {
		return !p.backfilling() || !slices.Equal(p.Contracts, own.Contracts) || p.Next+size <= own.Next || p.Stuck != "" && p.Next < own.Next
	})
	next := scan{BlockRange: chain.BlockRange{From: own.Next}, contracts: own.Contracts}
	for _, p := range peers {
		next.From = min(next.From, p.Next)
	}
	next.To = min(next.From+size, own.End, head+1) - 1
	rereads := false
	for _, p := range peers {
		if p.Next <= next.To {
			next.watches, rereads = append(next.watches, p.Name), rereads || announcedFrom(tx, p.Name, p.Next)
		}
	}
	if !rereads { // An event that was announced is looked for, whatever the settings have become.
		all := s.watches.allNamed(next.watches)
		next.topics = topicsOf(all)
		// A filter on arguments would hide the logs which show that the wrong ones are marked as indexed.
		if slices.ContainsFunc(all, func(w *watch) bool { _, fits := s.fitted.Load(w.layout); return !fits }) {
			next.topics = next.topics[:min(1, len(next.topics))]
		}
	}
	return next
}

// topicsOf returns a filter that passes every log that one of the watches wants.
func topicsOf(all watches) (filter chain.Topics) {
	for position := range 1 + maxIndexed {
		var anyOf []common.Hash
		for _, w := range all {
			own := w.topicsAt(position)
			for _, topic := range own {
				if !slices.Contains(anyOf, topic) {
					anyOf = append(anyOf, topic)
				}
			}
			if own == nil || len(anyOf) > maxTopics {
				anyOf = nil
				break
			}
		}
		filter = append(filter, anyOf)
	}
	for len(filter) > 0 && filter[len(filter)-1] == nil { // A log must have as many topics as a filter has positions.
		filter = filter[:len(filter)-1]
	}
	return filter
}

// topicsAt returns what a wanted log can have at a position, or nil if that is too much to list.
func (w *watch) topicsAt(position int) (topics []common.Hash) {
	if position == 0 {
		return []common.Hash{w.layout.topic}
	}
	for _, c := range w.where {
		if c.Argument+1 == w.layout.indexed[position-1] && len(c.AnyOf) <= maxTopics {
			for _, value := range c.AnyOf {
				topics = append(topics, value.Word)
			}
		}
	}
	return topics
}

func (all watches) allNamed(names []string) watches {
	return slices.DeleteFunc(slices.Clone(all), func(w *watch) bool { return !slices.Contains(names, w.name) })
}
