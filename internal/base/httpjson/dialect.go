package httpjson

import "net/http"

// Dialect is a route that words its own refusals. The server turns a request away
// with Refuse, and then does not call the route.
type Dialect struct {
	Serve  http.HandlerFunc
	Refuse func(w http.ResponseWriter, r *http.Request, cause error)
}

func (d Dialect) ServeHTTP(w http.ResponseWriter, r *http.Request) { d.Serve(w, r) }

// RefuseWithDetail is the [Dialect.Refuse] of the ODIN and BRICS routes.
func RefuseWithDetail(w http.ResponseWriter, _ *http.Request, cause error) {
	Detail(w, http.StatusUnprocessableEntity, cause.Error())
}

// ReadOnly is a route that stores and signs nothing, whatever its method. It may ignore its query.
type ReadOnly http.HandlerFunc

func (serve ReadOnly) ServeHTTP(w http.ResponseWriter, r *http.Request) { serve(w, r) }
