package api

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/google/uuid"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/alert"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	chainHeader = "Sigrelay-Chain-Id"
	chainsRoute = "GET /v1/chains"
)

// route passes a request to its chain. A wrong chain is refused before the token, which would be wrong too.
func (s *server) route(w http.ResponseWriter, r *http.Request) error {
	named, err := s.namedChain(r)
	if err == nil {
		cmp.Or(s.chainOfIntent(r), named, s).handler.ServeHTTP(w, r)
	}
	return err
}

// namedChain returns nil if the request names none.
func (s *server) namedChain(r *http.Request) (*server, error) {
	theirs := r.Header.Get(chainHeader)
	if theirs == "" {
		return nil, nil
	}
	var ours []string
	for _, chain := range s.chains {
		if ours = append(ours, strconv.FormatUint(chain.Chain.ChainID(), 10)); ours[len(ours)-1] == theirs {
			return chain, nil
		}
	}
	return nil, problem(http.StatusConflict, "WRONG_CHAIN", fmt.Sprintf(
		"this daemon serves chain %s, but the request is for chain %s: check the config and the daemon's address", strings.Join(ours, " and "), field.Quote(theirs)))
}

// chainOfIntent returns the chain of the intent in a request's path, or nil.
func (s *server) chainOfIntent(r *http.Request) (owner *server) {
	rest, isIntent := strings.CutPrefix(r.URL.Path, "/v1/intents/")
	text, _, _ := strings.Cut(rest, "/")
	id, err := uuid.Parse(text)
	if len(s.chains) == 1 || !isIntent || err != nil || s.caller(r) == nil {
		return nil
	}
	_ = s.Store.View(r.Context(), func(tx store.Tx) error { // The route will meet the same failure.
		for _, chain := range s.chains {
			if _, found := intent.Lookup(chain.own(tx), id); found {
				owner = chain
			}
		}
		return nil
	})
	return owner
}

// own returns another chain's transaction as this one sees it.
func (s *server) own(tx store.Tx) store.Tx { return store.OnChain(tx, s.Chain.ChainID()) }

// admits reports whether a token may use this chain.
func (s *server) admits(token *Token) bool {
	if token.chains != nil {
		return slices.Contains(token.chains, s.Chain.ChainID())
	}
	return s == s.chains[0] || flow.Grants(token.scopes, flow.ScopeAdmin)
}

// chainsOf returns the chains that a request's token may use.
func (s *server) chainsOf(r *http.Request) []*server {
	token := s.caller(r)
	return slices.DeleteFunc(slices.Clone(s.chains), func(chain *server) bool { return !chain.admits(token) })
}

// chainsAskedFor returns this chain or, if the fields say allChains, each that the token may use.
func (s *server) chainsAskedFor(r *http.Request, fields *field.Object) []*server {
	if fields.Has("allChains") && fields.Bool("allChains") {
		return s.chainsOf(r)
	}
	return []*server{s}
}

// onEveryChain guards a route that bears on the whole daemon.
func (s *server) onEveryChain(serve handler) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		if len(s.chainsOf(r)) < len(s.chains) {
			return problem(http.StatusForbidden, "FORBIDDEN", "this bears on every chain, and the token may use only some")
		}
		return serve(w, r)
	}
}

func (s *server) listChains(w http.ResponseWriter, r *http.Request) error {
	allowed := s.chainsOf(r)
	list, err := store.Read(r.Context(), s.Store, func(tx store.Tx) client.ChainList {
		list := client.ChainList{Chains: []client.Chain{}, Withheld: len(s.chains) - len(allowed)}
		for _, chain := range allowed {
			id, trouble := chain.Chain.ChainID(), chain.unreadiness()
			list.Chains = append(list.Chains, client.Chain{
				ChainID: id, ID: id, Main: chain == s.chains[0], Ready: trouble == "", Problem: trouble, Paused: intent.PauseIn(chain.own(tx)) != nil,
				Explorer: chain.Explorer, ChainTime: chain.Watcher.Status().Head.Time, Held: intent.Count(chain.own(tx), intent.Held),
				Alerts: alert.CountPressing(chain.own(tx)),
			})
		}
		return list
	})
	return respond(w, list, err)
}
