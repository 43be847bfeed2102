# Needs Go, Node and make. Every other tool is pinned, and installed inside this directory.

PKGS ?= ./...
MODULE := github.com/sigrelay/sigrelay

packages = $(or $(shell go list $(PKGS)),$(error cannot list $(PKGS)))
# The race detector slows these suites threefold, and those that only compute tenfold. They test rules, in the daemon
# that faults, chaos, httpapi and standby run with it. RACE=all gives it to them too.
rule_suites = $(if $(filter all,$(RACE)),,uwu anycontract ocx daytwo setup commands books)
# It would also swell the memory that keyfile's test measures.
no_race = $(strip $(foreach name,$(addprefix e2e/,$(rule_suites) simulation) cli/bulk setup/keyfile,$(filter %/$(name),$(packages))))
# The longest suites start first, so that none is left running alone at the end.
longest = $(filter %/e2e/faults %/e2e/httpapi %/e2e/console,$(packages))
race = $(strip $(longest) $(filter-out $(longest) $(no_race),$(packages)))

# For all that is built without the race detector, so that it shares one standard library, also with the programs
# that tests build. Without inlining or debug data it builds faster by more than it runs slower.
PLAIN_GO := GOFLAGS="'-gcflags=all=-l -dwarf=false' '-ldflags=-s -w'" CGO_ENABLED=0 go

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

CONTRACTS := SubjectRegistry AttestationRegistry IssuerRegistry RiskOracle CreditRegistry RiskEngineV2 \
	UwuEscrow RiskSignalRegistry Multicall TestToken TestLender
FIXTURES := TestLoanEngine FaultyToken SignedToken PriceOracle CallTarget CostlyRegistry QuietToken ForwardedToken Accomplice
BINDINGS := bindings/bindings.go
FIXTURE_BINDINGS := internal/test/testchain/fixtures/fixtures.go

BIND := go run ./tools/bind

.PHONY: build demo test test-unit test-go chaos simulate bench fuzz test-contracts lint lint-js generate check-generated artifacts

build:
	go build -o bin/sigrelay ./cmd/sigrelay

demo: $(NODE_MODULES) build
	PATH="$(CURDIR)/contracts/node_modules/.bin:$$PATH" bin/sigrelay dev --demo

test: test-contracts test-go

# -short skips whatever needs another program, and the few slow tests. internal/test is left
# out because its suites would be linked only to skip.
test-unit:
	go test -short -vet=off -timeout=$(TEST_TIMEOUT) $(filter-out $(MODULE)/internal/test/%,$(packages))

# Many tests spend their time waiting for a node, so more run at once than there are cores.
test-go: $(LOCAL_KMS)
	$(if $(no_race),$(PLAIN_GO) test $(TEST_FLAGS) -p=3 $(no_race))
	$(if $(race),GORACE=atexit_sleep_ms=0 go test -race $(TEST_FLAGS) -p=3 $(race))
	@for missing in $$(scripts/missing-packages); do echo "Skipped the tests that need $$missing: it is not installed."; done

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

lint: lint-js $(NODE_MODULES) $(GOLANGCI_LINT) $(ACTIONLINT)
	$(FORGE) fmt --check
	$(ACTIONLINT) .github/workflows/*.yml
	go vet $(PKGS)
	go vet -C examples/client ./...
	go vet -C examples/embed ./...
	$(GOLANGCI_LINT) run $(PKGS)

lint-js: $(JSLINT_MODULES)
	tools/jslint/node_modules/.bin/biome lint --error-on-warnings

generate: artifacts
	$(BIND) $(BINDINGS) bindings $(CONTRACTS)
	$(BIND) $(FIXTURE_BINDINGS) fixtures $(FIXTURES)
	go generate ./internal/api/openapi

check-generated: artifacts
	$(BIND) contracts/out/bindings.txt bindings $(CONTRACTS)
	$(BIND) contracts/out/fixtures.txt fixtures $(FIXTURES)
	@cmp contracts/out/bindings.txt $(BINDINGS) && cmp contracts/out/fixtures.txt $(FIXTURE_BINDINGS) || \
		{ echo 'The bindings differ from the contracts: run "make generate".' >&2; exit 1; }

artifacts: $(NODE_MODULES)
	$(FORGE) build contracts/src contracts/test/fixtures

$(NODE_MODULES): contracts/package-lock.json
	cd contracts && npm ci --no-audit --no-fund

$(JSLINT_MODULES): tools/jslint/package-lock.json
	cd tools/jslint && npm ci --no-audit --no-fund

$(LOCAL_KMS): $(wildcard internal/test/kmstest/server/*)
	$(PLAIN_GO) build -C internal/test/kmstest/server -buildvcs=false -o "$(CURDIR)/$@" .

$(GOLANGCI_LINT): Makefile
	scripts/install-tool github.com/golangci/golangci-lint/v2/cmd/golangci-lint 2.12.2

$(ACTIONLINT): Makefile
	scripts/install-tool github.com/rhysd/actionlint/cmd/actionlint 1.7.12

include packaging/dist.mk
