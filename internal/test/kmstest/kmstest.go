// Package kmstest runs local-kms on loopback, behind a proxy that can make it fail.
package kmstest

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// Secret is in each of the made-up credentials, so that a test can look for leaks.
const Secret = "made-up-for-tests"

// Server is a KMS with no keys.
type Server struct {
	t      testing.TB
	direct string
	proxy  *httptest.Server
	fault  atomic.Pointer[Fault]
}

// Fault may answer an operation, such as "Sign", in KMS's place, and reports whether it did.
type Fault func(operation string, w http.ResponseWriter, r *http.Request) bool

// Start runs a server until the test ends.
func Start(t testing.TB) *Server {
	t.Helper()
	if testing.Short() {
		t.Skip("-short needs no other program")
	}
	program := exec.Command(testchain.Built(t, "bin/local-kms"), t.TempDir())
	input, err := program.StdinPipe()
	check(t, err)
	output, err := program.StdoutPipe()
	check(t, err)
	check(t, program.Start())
	t.Cleanup(func() {
		input.Close()
		check(t, program.Wait())
	})
	line, err := bufio.NewReader(output).ReadString('\n')
	check(t, err)
	s := &Server{t: t, direct: strings.TrimSpace(line)}
	upstream, err := url.Parse(s.direct)
	check(t, err)
	forward := httputil.NewSingleHostReverseProxy(upstream)
	forward.ErrorLog = log.New(io.Discard, "", 0) // The client may have left.
	s.Set(nil)
	s.proxy = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		operation := strings.TrimPrefix(r.Header.Get("X-Amz-Target"), "TrentService.")
		if fault := *s.fault.Load(); fault != nil && fault(operation, w, r) {
			return
		}
		forward.ServeHTTP(w, r)
	}))
	t.Cleanup(s.proxy.Close)
	return s
}

// Env returns the variables that keep the AWS SDK to this server and to made-up credentials.
// No process may open a KMS key without them.
func (s *Server) Env() map[string]string {
	return map[string]string{
		"AWS_ENDPOINT_URL": s.proxy.URL, "AWS_REGION": "eu-west-2", "AWS_EC2_METADATA_DISABLED": "true",
		"AWS_ACCESS_KEY_ID": Secret + "-id", "AWS_SECRET_ACCESS_KEY": Secret + "-key", "AWS_SESSION_TOKEN": Secret + "-token",
		"AWS_CONFIG_FILE": os.DevNull, "AWS_SHARED_CREDENTIALS_FILE": os.DevNull,
	}
}

// Setenv gives the test's own process [Server.Env] in place of its AWS variables.
func (s *Server) Setenv() {
	for _, variable := range os.Environ() {
		if name, _, _ := strings.Cut(variable, "="); strings.HasPrefix(name, "AWS_") {
			s.t.Setenv(name, "")
		}
	}
	for name, value := range s.Env() {
		s.t.Setenv(name, value)
	}
}

// Key names one key in two ways.
type Key struct{ KeyID, ARN string }

// Create makes a key of a spec, such as "ECC_SECG_P256K1", with an alias.
func (s *Server) Create(alias, spec string) Key {
	s.t.Helper()
	usage := "SIGN_VERIFY"
	if spec == "SYMMETRIC_DEFAULT" {
		usage = "ENCRYPT_DECRYPT"
	}
	var created struct{ KeyMetadata Key }
	check(s.t, json.Unmarshal(s.Do("CreateKey", map[string]any{"KeySpec": spec, "KeyUsage": usage}), &created))
	s.Do("CreateAlias", map[string]any{"AliasName": alias, "TargetKeyId": created.KeyMetadata.KeyID})
	return created.KeyMetadata
}

// Do calls an operation, such as "DisableKey", past the proxy.
func (s *Server) Do(operation string, input map[string]any) []byte {
	s.t.Helper()
	body, err := json.Marshal(input)
	check(s.t, err)
	request, err := http.NewRequest(http.MethodPost, s.direct, bytes.NewReader(body))
	check(s.t, err)
	request.Header = http.Header{"Content-Type": {"application/x-amz-json-1.1"}, "X-Amz-Target": {"TrentService." + operation}}
	response, err := http.DefaultClient.Do(request)
	check(s.t, err)
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	if err != nil || response.StatusCode != http.StatusOK {
		s.t.Fatalf("%s: %s %s %v", operation, response.Status, answer, err)
	}
	return answer
}

// Set replaces the proxy's fault. Nil is none.
func (s *Server) Set(fault Fault) { s.fault.Store(&fault) }

// Down drops every connection.
func Down(string, http.ResponseWriter, *http.Request) bool { panic(http.ErrAbortHandler) }

// Refuse answers with an error of AWS, whose message repeats the request's credentials.
func Refuse(status int, code string) Fault {
	return func(_ string, w http.ResponseWriter, r *http.Request) bool {
		w.WriteHeader(status)
		fmt.Fprintf(w, `{"__type": %q, "message": %q}`, code, r.Header.Get("Authorization")+r.Header.Get("X-Amz-Security-Token"))
		return true
	}
}

// Only limits the fault to one operation.
func (f Fault) Only(only string) Fault {
	return func(operation string, w http.ResponseWriter, r *http.Request) bool {
		return operation == only && f(operation, w, r)
	}
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
