package api

import (
	"net/http"

	"github.com/sigrelay/sigrelay/internal/api/openapi"
	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Standby returns the handler of an instance that does not lead. It asks for
// all that needs the store to be tried again, in words that the clients of
// every protocol can read.
func Standby(mounts ...func(*http.ServeMux)) http.Handler {
	mux := newMux(mounts)
	problem := failureOf(store.ErrUnavailable).body
	body := struct {
		Problem
		Success bool   `json:"success"` // Dytallix
		Detail  string `json:"detail"`  // ODIN and BRICS
	}{Problem: problem, Detail: problem.Error}
	mux.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		body := body
		if r.URL.Path == "/v1/status" || r.URL.Path == "/v1/admin/reload" {
			body.Error = "this instance is a standby: another one leads, or it cannot reach its database. Ask the leader; SIGHUP reloads a standby"
		}
		httpjson.AskToRetry(w)
		httpjson.Write(w, http.StatusServiceUnavailable, body)
	})
	return mux
}

// newMux starts with the routes that every instance serves.
func newMux(mounts []func(*http.ServeMux)) *http.ServeMux {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) {
		httpjson.WriteText(w, http.StatusOK, []byte(`{"status":"ok"}`))
	})
	mux.HandleFunc("GET /openapi.json", func(w http.ResponseWriter, _ *http.Request) {
		httpjson.WriteText(w, http.StatusOK, openapi.Document())
	})
	for _, mount := range mounts {
		mount(mux)
	}
	return mux
}
