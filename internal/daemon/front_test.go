package daemon

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

// echo answers with its name and the request's body.
func echo(name string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		body, err := io.ReadAll(r.Body)
		if err != nil {
			w.Header().Set("Refused-By", name)
			http.Error(w, "incomplete", http.StatusBadRequest)
			return
		}
		fmt.Fprintf(w, "%s: %s", name, body)
	}
}

// send returns once the request has come to rest.
func (f *front) send(path string, body io.Reader) *httptest.ResponseRecorder {
	answer := httptest.NewRecorder()
	go f.ServeHTTP(answer, httptest.NewRequest(http.MethodPost, path, body))
	synctest.Wait()
	return answer
}

func wantAnswer(t *testing.T, got *httptest.ResponseRecorder, status int, body string) {
	t.Helper()
	if synctest.Wait(); got.Code != status || got.Body.String() != body || got.Header().Get("Refused-By") != "" {
		t.Errorf("got %d %v %q; want %d %q", got.Code, got.Header(), got.Body, status, body)
	}
}

func TestOnlyARequestThatTheSwitchMadeFailIsRepeated(t *testing.T) {
	for name, c := range map[string]struct {
		readsBody bool
		status    int
		repeated  bool
	}{
		"it was waiting for the node":    {true, http.StatusServiceUnavailable, true},
		"it was waiting for its turn":    {false, http.StatusBadRequest, true},
		"its intent was being committed": {true, http.StatusAccepted, false},
		"its refusal was being stored":   {true, http.StatusConflict, false},
		"it is a long poll":              {false, http.StatusOK, false},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				var f front
				f.open(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
					if c.readsBody {
						_, _ = io.ReadAll(r.Body)
					}
					<-r.Context().Done()
					w.WriteHeader(c.status)
					fmt.Fprint(w, "old")
				}))
				answer := f.send("/", strings.NewReader("body"))
				if f.hold()(echo("new")); c.repeated {
					wantAnswer(t, answer, http.StatusOK, "new: body")
				} else {
					wantAnswer(t, answer, c.status, "old")
				}
			})
		})
	}
}

func TestASlowBodyReachesOnlyTheNewestParts(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var f front
		f.open(echo("first"))
		body, client := io.Pipe()
		answer := f.send("/", body)
		for _, name := range []string{"second", "third", "fourth"} {
			fmt.Fprint(client, "before ", name, ", ")
			synctest.Wait()
			f.hold()(echo(name))
			wantAnswer(t, f.send("/", strings.NewReader("quick")), http.StatusOK, name+": quick")
		}
		client.Close()
		wantAnswer(t, answer, http.StatusOK, "fourth: before second, before third, before fourth, ")
	})
}

// A write that failed as a term ended may have been made, so no later term may repeat it unasked.
func TestARequestDoesNotPassFromOneTermToTheNext(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var f front
		commit := make(chan struct{})
		unavailable := http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			<-commit
			w.WriteHeader(http.StatusServiceUnavailable)
		})
		f.open(unavailable)
		answer := f.send("/", nil)
		f.hold()(unavailable)
		f.open(echo("next term"))
		close(commit)
		wantAnswer(t, answer, http.StatusServiceUnavailable, "")
	})
}

func TestProbesAreAnsweredWhileOtherRequestsAreHeld(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var f front
		f.open(echo("old"))
		probes := http.NewServeMux()
		probes.Handle("/healthz", echo("probe"))
		f.probes.Store(probes)
		release := f.hold()
		held := f.send("/", nil)
		wantAnswer(t, f.send("/healthz", nil), http.StatusOK, "probe: ")
		release(echo("new"))
		wantAnswer(t, held, http.StatusOK, "new: ")
	})
}

func TestClosedPartsCannotWrite(t *testing.T) {
	const cell = store.Cell[int]("test.cell")
	db := &fencedStore{Store: storetest.Open(t)}
	put := func(n int) error {
		return db.Update(context.Background(), func(tx store.Tx) error { cell.Put(tx, n); return nil })
	}
	before := put(1)
	db.closed.Store(true)
	after := put(2)
	stored, err := store.Read(t.Context(), db, func(tx store.Tx) int { n, _ := cell.Get(tx); return n })
	if before != nil || !errors.Is(after, store.ErrUnavailable) || stored != 1 || err != nil {
		t.Errorf("the writes gave %v and %v, and left %d (%v)", before, after, stored, err)
	}
}
