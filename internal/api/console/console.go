// Package console serves the operators' page.
//
// The page is static files, served as they were written. It holds no data of
// its own and so needs no token: it asks the API for everything, as any client does.
package console

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"net/http"
	"path"
	"strings"
	"time"
)

//go:embed page
var page embed.FS

// policy lets the page load only its own files, talk only to the daemon, and
// never turn a string into markup or code. No other site may frame it.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'"

// contentTypes does not come from package mime, which lets the host's own
// tables overrule it: a browser refuses a module of the wrong type.
var contentTypes = map[string]string{
	".html": "text/html; charset=utf-8",
	".css":  "text/css; charset=utf-8",
	".js":   "text/javascript; charset=utf-8",
	".svg":  "image/svg+xml",
}

// Register adds a route for each of the console's files, and claims no other path.
func Register(mux *http.ServeMux) {
	err := fs.WalkDir(page, "page", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := page.ReadFile(name)
		mux.Handle(patternOf(name), fileHandler(contentTypes[path.Ext(name)], content))
		return err
	})
	if err != nil {
		panic(err) // The files are part of the binary.
	}
}

func patternOf(name string) string {
	if name == "page/index.html" {
		return "GET /{$}"
	}
	return "GET /console/" + strings.TrimPrefix(name, "page/")
}

func fileHandler(contentType string, content []byte) http.HandlerFunc {
	etag := fmt.Sprintf(`"%x"`, sha256.Sum256(content))
	return func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Type", contentType)
		header.Set("Content-Security-Policy", policy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("X-Frame-Options", "DENY")
		header.Set("Referrer-Policy", "no-referrer")
		// Always asking keeps an upgraded daemon from running an old page.
		header.Set("Cache-Control", "no-cache")
		header.Set("ETag", etag)
		http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(content))
	}
}
