package api

import (
	"net/http"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// changes reports whether a request's method is one that may change something.
func changes(r *http.Request) bool {
	return r.Method != http.MethodGet && r.Method != http.MethodHead && r.Method != http.MethodOptions
}

// withoutQueries refuses a query to any route that may change something, unless it checks its own:
// whoever sends ?dryRun=true must not have money moved. It stands before the mux, so that it
// covers every route, however that was added.
func (s *server) withoutQueries(mux *http.ServeMux, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		var fault error
		if changes(r) {
			fault = readQuery(r).Err()
		}
		if fault == nil {
			next.ServeHTTP(w, r)
			return
		}
		route, pattern := mux.Handler(r)
		_, readOnly := route.(httpjson.ReadOnly)
		_, checksOwn := route.(takesWait)
		switch dialect, hasOwn := route.(httpjson.Dialect); {
		case pattern == "", readOnly, checksOwn:
			next.ServeHTTP(w, r)
		case hasOwn:
			dialect.Refuse(w, r, fault)
		default:
			s.fail(w, r, fault)
		}
	})
}

// withoutBody refuses every field of a body. A route gets this unless it says that it takes
// one, so that no route can ignore a body by never looking at it.
func withoutBody(serve handler) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		body, err := readFields(w, r)
		if err != nil {
			return err
		}
		if err := body.Err(); err != nil {
			return err
		}
		return serve(w, r)
	}
}

func readQuery(r *http.Request) *field.Object { return field.FromQuery(r.URL.RawQuery) }
