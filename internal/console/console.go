// Package console serves the operators' page.
package console

import "net/http"

// Register adds the console's routes.
func Register(*http.ServeMux) {}
