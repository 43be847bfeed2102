package console

import (
	"io/fs"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

func get(path, etag string) *httptest.ResponseRecorder {
	mux, request, answer := http.NewServeMux(), httptest.NewRequest(http.MethodGet, path, nil), httptest.NewRecorder()
	Register(mux)
	request.Header.Set("If-None-Match", etag)
	mux.ServeHTTP(answer, request)
	return answer
}

func TestEveryFileIsTypedGuardedAndCacheable(t *testing.T) {
	paths := []string{"/"}
	err := fs.WalkDir(page, "page", func(name string, entry fs.DirEntry, err error) error {
		if !entry.IsDir() && entry.Name() != "index.html" {
			paths = append(paths, strings.Replace(name, "page", "/console", 1))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range paths {
		answer := get(path, `"another version"`)
		header := answer.Header()
		if answer.Code != http.StatusOK || header.Get("Content-Type") == "" {
			t.Errorf("%s: status %d, type %q", path, answer.Code, header.Get("Content-Type"))
		}
		if policy := header.Get("Content-Security-Policy"); !strings.Contains(policy, "frame-ancestors 'none'") || strings.Contains(policy, "unsafe") {
			t.Errorf("%s has the policy %q", path, policy)
		}
		if again := get(path, header.Get("ETag")); again.Code != http.StatusNotModified {
			t.Errorf("%s is sent again, with status %d", path, again.Code)
		}
	}
}

func TestNoOtherPathIsClaimed(t *testing.T) {
	mux := http.NewServeMux()
	Register(mux)
	for _, path := range []string{"/v1/nothing", "/console/", "/console/views/", "/console/nothing.js"} {
		if _, pattern := mux.Handler(httptest.NewRequest(http.MethodGet, path, nil)); pattern != "" {
			t.Errorf("%s is served by %q", path, pattern)
		}
	}
}
