// Command openapi prints the daemon's OpenAPI description, from which the TypeScript client's types are made.
package main

import (
	"log"
	"os"

	"github.com/sigrelay/sigrelay/internal/api/openapi"
)

func main() {
	if _, err := os.Stdout.Write(openapi.Document()); err != nil {
		log.Fatal(err)
	}
}
