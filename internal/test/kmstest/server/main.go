// Command server serves local-kms on a free loopback port, prints its URL, and runs until its
// standard input closes. The argument is a folder for the keys.
//
// local-kms's own program listens on every interface. This one has a module of its own
// because local-kms brings the old AWS SDK.
package main

import (
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"os"

	localkms "github.com/nsmithuk/local-kms/src"
	"github.com/nsmithuk/local-kms/src/config"
	"github.com/nsmithuk/local-kms/src/data"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("give a folder for the keys")
	}
	config.AWSRegion, config.AWSAccountId = "eu-west-2", "111122223333"
	keys := data.NewDatabase(os.Args[1])
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("http://%s\n", listener.Addr())
	go func() {
		log.Fatal(http.Serve(listener, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { localkms.HandleRequest(w, r, keys) })))
	}()
	_, _ = io.Copy(io.Discard, os.Stdin) // It ends with the test, even one that is killed.
}
