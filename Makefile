# Needs Go, Node and make. Every other tool is pinned, and installed inside this directory.

PKGS ?= ./...
MODULE := github.com/sigrelay/sigrelay

# The folders that have tests. The end-to-end suites come first, so that no long one is left running alone at the end.
tested = $(patsubst $(MODULE)/%,./%,$(shell go list -f '{{if or .TestGoFiles .XTestGoFiles}}{{.ImportPath}}{{end}}' $(PKGS)))
e2e = $(filter ./internal/test/e2e/%,$(tested))
packages = $(or $(strip $(e2e) $(filter-out $(e2e),$(tested))),$(error found no tests in $(PKGS)))

# The race detector slows a test threefold or more. It goes to each package that starts a goroutine or uses package
# sync, and to the end-to-end suites that stress the whole daemon. RACE=all gives it to all but three: two only
# compute, and it would swell the memory that keyfile's test measures.
CONCURRENCY := ^\s*go [a-z]|\.Go\(|"sync(/atomic)?"
concurrent = $(patsubst %/,%,$(dir $(shell grep -rlE --include='*.go' --exclude-dir=e2e --exclude-dir=node_modules '$(CONCURRENCY)' .)))
ifeq ($(RACE),all)
race = $(filter-out %/e2e/simulation %/cli/bulk %/setup/keyfile,$(packages))
else
race = $(filter %/e2e/chaos %/e2e/standby $(concurrent),$(packages))
endif
no_race = $(filter-out $(race),$(packages))
# These tests of other suites call the daemon from many goroutines. They run a second time, with the detector.
STRESS_TESTS := UnderLoad|Reload|AKeyMakesOneIntent|SlowClients
stress_suites = $(filter %/e2e/daytwo %/e2e/httpapi,$(no_race))

# Tests, the programs that they build, lint and the tools share these flags, so that a package is compiled once, or
# twice if the race detector needs it. Debug data and inlining are left out for a faster build, except that the
# standard library, where tests spend most of their time, keeps its inlining.
BUILD_ENV := GOFLAGS="'-gcflags=all=-l -dwarf=false' '-gcflags=std=-dwarf=false' '-ldflags=-s -w'" GOGC=400
PLAIN_ENV := $(BUILD_ENV) CGO_ENABLED=0
RACE_ENV := $(BUILD_ENV) CGO_ENABLED=1 GORACE=atexit_sleep_ms=0

# Go's own limit of 10 minutes a package is too little on a busy machine. A test that is stuck
# gives up by itself, long before this.
TEST_TIMEOUT ?= 2h
TEST_FLAGS = -count=1 -vet=off -timeout=$(TEST_TIMEOUT)

NODE_MODULES := contracts/node_modules/.package-lock.json
# The program itself: npm's wrapper in .bin exits with 0 even when Forge fails.
FORGE := contracts/node_modules/@foundry-rs/forge-*/bin/forge
GOLANGCI_LINT := bin/golangci-lint
ACTIONLINT := bin/actionlint
JSLINT_MODULES := tools/jslint/node_modules/.package-lock.json
LOCAL_KMS := bin/local-kms
TS_CLIENT := clients/typescript
TS_MODULES := $(TS_CLIENT)/node_modules/.package-lock.json
X402 := examples/x402/dist/facilitator.js

CONTRACTS := SubjectRegistry AttestationRegistry IssuerRegistry RiskOracle CreditRegistry RiskEngineV2 \
	UwuEscrow RiskSignalRegistry Multicall TestToken TestLender
FIXTURES := TestLoanEngine FaultyToken SignedToken PriceOracle CallTarget CostlyRegistry QuietToken ForwardedToken Accomplice \
	SmartWallet WalletToken
BINDINGS := bindings/bindings.go
FIXTURE_BINDINGS := internal/test/testchain/fixtures/fixtures.go

BIND := $(PLAIN_ENV) go run ./tools/bind
TS_TYPES := $(PLAIN_ENV) go run ./tools/openapi | $(TS_CLIENT)/node_modules/.bin/openapi-typescript --default-non-nullable=false

.PHONY: build demo test test-unit test-go test-plain test-race chaos simulate bench fuzz test-contracts lint lint-js generate check-generated artifacts

build:
	go build -o bin/sigrelay ./cmd/sigrelay

demo: $(NODE_MODULES) build
	PATH="$(CURDIR)/contracts/node_modules/.bin:$$PATH" bin/sigrelay dev --demo

test: $(NODE_MODULES)
	@$(MAKE) --no-print-directory --jobs=3 test-contracts test-go

# -short skips whatever needs another program, and the few slow tests. internal/test is left
# out because its suites would be linked only to skip.
test-unit:
	go test -short -vet=off -timeout=$(TEST_TIMEOUT) $(filter-out ./internal/test/%,$(packages))

test-go: test-plain test-race
	@for missing in $$(scripts/missing-packages); do echo "Skipped the tests that need $$missing: it is not installed."; done

# Many tests spend their time waiting for a node, so more run at once than there are cores.
test-plain: $(LOCAL_KMS) $(X402)
	$(if $(no_race),$(PLAIN_ENV) go test $(TEST_FLAGS) -p=3 $(no_race))

test-race: $(LOCAL_KMS)
	$(if $(race),$(RACE_ENV) go test -race $(TEST_FLAGS) -p=2 $(race))
	$(if $(stress_suites),$(RACE_ENV) go test -race $(TEST_FLAGS) -run='$(STRESS_TESTS)' $(stress_suites))

# SEED repeats a storm's load and order of faults, though not its timing.
SEED ?= $(shell date +%s)
chaos: $(NODE_MODULES)
	go test -v -count=1 -parallel=1 -timeout=2h ./internal/test/e2e/chaos -seed=$(SEED) -intents=5000 -faults=500 -profile-time=1m

# The seeds from SEED on, in virtual time.
simulate:
	go test -C internal/test/e2e/simulation -count=1 -timeout=2h -seed=$(SEED) -intents=1000000 -faults=100000

BENCH ?= .
bench: $(NODE_MODULES)
	go test -run='^$$' -bench='$(BENCH)' -benchtime=1x -timeout=2h ./internal/test/e2e/bench

fuzz:
	scripts/fuzz

test-contracts: $(NODE_MODULES)
	$(FORGE) test

# The linter has a cache in each checkout, since a shared one reports files by another checkout's paths.
lint: lint-js $(NODE_MODULES) $(GOLANGCI_LINT) $(ACTIONLINT)
	$(FORGE) fmt --check
	$(ACTIONLINT) .github/workflows/*.yml
	$(PLAIN_ENV) go vet -C examples/client ./...
	$(PLAIN_ENV) go vet -C examples/embed ./...
	$(PLAIN_ENV) GOLANGCI_LINT_CACHE="$(CURDIR)/bin/lint-cache" $(GOLANGCI_LINT) run $(PKGS)

# Building the example runs tsc on it and on the client.
lint-js: $(JSLINT_MODULES) $(X402)
	tools/jslint/node_modules/.bin/biome lint --error-on-warnings

generate: artifacts $(TS_MODULES)
	$(BIND) $(BINDINGS) bindings $(CONTRACTS)
	$(BIND) $(FIXTURE_BINDINGS) fixtures $(FIXTURES)
	go generate ./internal/api/openapi
	$(TS_TYPES) > $(TS_CLIENT)/src/schema.ts

check-generated: artifacts $(TS_MODULES)
	$(BIND) contracts/out/bindings.txt bindings $(CONTRACTS)
	$(BIND) contracts/out/fixtures.txt fixtures $(FIXTURES)
	@cmp contracts/out/bindings.txt $(BINDINGS) && cmp contracts/out/fixtures.txt $(FIXTURE_BINDINGS) || \
		{ echo 'The bindings differ from the contracts: run "make generate".' >&2; exit 1; }
	@$(TS_TYPES) | cmp - $(TS_CLIENT)/src/schema.ts || { echo 'The TypeScript types differ from the API: run "make generate".' >&2; exit 1; }

artifacts: $(NODE_MODULES)
	$(FORGE) build contracts/src contracts/test/fixtures

$(NODE_MODULES): contracts/package-lock.json
	cd contracts && npm ci --no-audit --no-fund

$(JSLINT_MODULES): tools/jslint/package-lock.json
	cd tools/jslint && npm ci --no-audit --no-fund

$(TS_MODULES): $(TS_CLIENT)/package-lock.json
	cd $(TS_CLIENT) && npm ci --ignore-scripts --no-audit --no-fund

# The example installs a packed copy of the client, so a change to that needs a new install.
$(X402): $(TS_MODULES) $(wildcard $(TS_CLIENT)/src/* examples/x402/*.ts examples/x402/test/*) examples/x402/package-lock.json
	cd $(TS_CLIENT) && npm run --silent build
	cd examples/x402 && npm ci --ignore-scripts --no-audit --no-fund && npx tsc --noEmitOnError

$(LOCAL_KMS): $(wildcard internal/test/kmstest/server/*)
	$(PLAIN_ENV) go build -C internal/test/kmstest/server -buildvcs=false -o "$(CURDIR)/$@" .

$(GOLANGCI_LINT): Makefile
	$(PLAIN_ENV) scripts/install-tool github.com/golangci/golangci-lint/v2/cmd/golangci-lint 2.12.2

$(ACTIONLINT): Makefile
	$(PLAIN_ENV) scripts/install-tool github.com/rhysd/actionlint/cmd/actionlint 1.7.12

include packaging/dist.mk
