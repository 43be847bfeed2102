package api

import (
	"context"
	"errors"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"

	"github.com/sigrelay/sigrelay/internal/flow"
)

// snapshots is a database that counts its open snapshots.
type snapshots struct {
	Keeper
	open int
	err  error
}

func (s *snapshots) Backup(_ context.Context, to io.Writer) error {
	s.open++
	_, err := io.WriteString(to, "the database")
	s.open--
	return errors.Join(err, s.err)
}

// stalledClient reads nothing until it is told to go on.
type stalledClient struct {
	*httptest.ResponseRecorder
	goOn chan struct{}
}

func (c stalledClient) Write(p []byte) (int, error) {
	<-c.goOn
	return c.ResponseRecorder.Write(p)
}

func (stalledClient) SetReadDeadline(time.Time) error  { return nil }
func (stalledClient) SetWriteDeadline(time.Time) error { return nil }

func TestASlowDownloadHoldsNoSnapshotAndLeavesNoFile(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir, db, goOn := t.TempDir(), new(snapshots), make(chan struct{})
		if err := os.WriteFile(filepath.Join(dir, "unnamed-1.tmp"), nil, 0o600); err != nil { // as a kill leaves it
			t.Fatal(err)
		}
		routes := New(Options{
			Parts: flow.Parts{Log: slog.New(slog.DiscardHandler)}, Keeper: db, DataDir: dir,
			Tokens: []Token{NewToken("ops", "secret", []flow.Scope{flow.ScopeAdmin}, nil)}, MaxRequestsPerSecond: 100,
		})
		download := func() stalledClient {
			client, request := stalledClient{httptest.NewRecorder(), goOn}, httptest.NewRequest(http.MethodGet, "/v1/admin/backup", nil)
			request.Header.Set("Authorization", "Bearer secret")
			go routes.ServeHTTP(client, request)
			synctest.Wait()
			return client
		}

		first, second, third := download(), download(), download()
		if files, err := os.ReadDir(dir); db.open > 0 || len(files) > 0 || err != nil {
			t.Errorf("stalled downloads hold %d snapshots and the files %v (%v)", db.open, files, err)
		}
		close(goOn)
		synctest.Wait()
		if third.Code != http.StatusTooManyRequests {
			t.Errorf("one download too many got %d", third.Code)
		}
		for _, client := range []stalledClient{first, second, download()} {
			if client.Body.String() != "the database" || client.Header().Get("Content-Length") != "12" {
				t.Errorf("a download got %d %v %q", client.Code, client.Header(), client.Body)
			}
		}
		db.err = errors.New("no space left on device")
		for range maxBackups + 1 {
			if failed := download(); failed.Code != http.StatusInternalServerError {
				t.Errorf("a copy that failed midway got %d %q", failed.Code, failed.Body)
			}
		}
	})
}
