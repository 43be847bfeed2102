version: "2"

run:
  tests: true
  allow-parallel-runners: true

linters:
  default: standard
  enable:
    - bodyclose
    - depguard
    - errorlint
    - gocritic
    - misspell
    - revive
    - unconvert
    - unparam
  settings:
    depguard:
      rules:
        # The import order, from the top. Each rule keeps a folder from those below and beside it.
        embedding: # the public package daemon stands above all of internal/
          files: ["${base-path}/internal/**", "${base-path}/{relayer,watcher,keystore,bindings}/**", "!$test"]
          deny: [{pkg: github.com/sigrelay/sigrelay/daemon}]
        test:
          files: ["${base-path}/internal/{setup,cli,daemon,api,config,observe,flow,proof,chain,intent,protocol,store,base}/**", "${base-path}/{relayer,watcher,keystore,bindings}/**", "!$test"]
          deny: [{pkg: github.com/sigrelay/sigrelay/internal/test}]
        setup:
          files: ["${base-path}/internal/{cli,daemon,api,config,observe,flow,proof,chain,intent,protocol,store,base}/**", "${base-path}/{relayer,watcher,keystore,bindings}/**", "!$test"]
          deny: [{pkg: github.com/sigrelay/sigrelay/internal/setup}]
        cli:
          files: ["${base-path}/internal/{daemon,api,config,observe,flow,proof,chain,intent,protocol,store,base}/**", "${base-path}/{relayer,watcher,keystore,bindings}/**", "!$test"]
          deny: [{pkg: github.com/sigrelay/sigrelay/internal/cli}]
        daemon:
          files: ["${base-path}/internal/{api,config,observe,flow,proof,chain,intent,protocol,store,base}/**", "${base-path}/{relayer,watcher,keystore,bindings}/**", "!$test"]
          deny: [{pkg: github.com/sigrelay/sigrelay/internal/daemon}]
        api:
          files: ["${base-path}/internal/{config,observe,flow,proof,chain,intent,protocol,store,base}/**", "${base-path}/{relayer,watcher,keystore,bindings}/**", "!$test"]
          deny: [{pkg: github.com/sigrelay/sigrelay/internal/api}]
        config:
          files: ["${base-path}/internal/{observe,flow,proof,chain,intent,protocol,store,base}/**", "${base-path}/{relayer,watcher,keystore,bindings}/**", "!$test"]
          deny: [{pkg: github.com/sigrelay/sigrelay/internal/config}]
        observe:
          files: ["${base-path}/internal/{flow,proof,chain,intent,protocol,store,base}/**", "${base-path}/{relayer,watcher,keystore,bindings}/**", "!$test"]
          deny: [{pkg: github.com/sigrelay/sigrelay/internal/observe}]
        flow:
          files: ["${base-path}/internal/{proof,chain,intent,protocol,store,base}/**", "${base-path}/{relayer,watcher,keystore,bindings}/**", "!$test"]
          deny: [{pkg: github.com/sigrelay/sigrelay/internal/flow}]
        relayer:
          files: ["${base-path}/internal/{proof,chain,intent,protocol,store,base}/**", "${base-path}/{watcher,keystore,bindings}/**", "!$test"]
          deny: [{pkg: github.com/sigrelay/sigrelay/relayer}]
        proof:
          files: ["${base-path}/internal/{chain,intent,protocol,store,base}/**", "${base-path}/{watcher,keystore,bindings}/**", "!$test"]
          deny: [{pkg: github.com/sigrelay/sigrelay/internal/proof}]
        watcher:
          files: ["${base-path}/internal/{chain,intent,protocol,store,base}/**", "${base-path}/{keystore,bindings}/**", "!$test"]
          deny: [{pkg: github.com/sigrelay/sigrelay/watcher}]
        chain:
          files: ["${base-path}/internal/{intent,protocol,store,base}/**", "${base-path}/{keystore,bindings}/**", "!$test"]
          deny: [{pkg: github.com/sigrelay/sigrelay/internal/chain}]
        keystore:
          files: ["${base-path}/internal/{intent,protocol,store,base}/**", "${base-path}/bindings/**", "!$test"]
          deny: [{pkg: github.com/sigrelay/sigrelay/keystore}]
        bindings:
          files: ["${base-path}/internal/{intent,protocol,store,base}/**", "${base-path}/keystore/**", "!$test"]
          deny: [{pkg: github.com/sigrelay/sigrelay/bindings}]
        intent:
          files: ["${base-path}/internal/{protocol,store,base}/**", "!$test"]
          deny: [{pkg: github.com/sigrelay/sigrelay/internal/intent}]
        protocol:
          files: ["${base-path}/internal/{store,base}/**", "!$test"]
          deny: [{pkg: github.com/sigrelay/sigrelay/internal/protocol}]
        store:
          files: ["${base-path}/internal/{protocol,base}/**", "!$test"]
          deny: [{pkg: github.com/sigrelay/sigrelay/internal/store}]
        flows: # know nothing of each other
          files: ["${base-path}/internal/flow/*/**", "!${base-path}/internal/flow/{builtin,trigger}/**", "!$test"]
          list-mode: lax
          deny: [{pkg: github.com/sigrelay/sigrelay/internal/flow/}]
          allow:
            - github.com/sigrelay/sigrelay/internal/flow/action/recipe
            - github.com/sigrelay/sigrelay/internal/flow/check
            - github.com/sigrelay/sigrelay/internal/flow/escrow/scores
            - github.com/sigrelay/sigrelay/internal/flow/ocxbook
            - github.com/sigrelay/sigrelay/internal/flow/ocxcontract
            - github.com/sigrelay/sigrelay/internal/flow/pricing/bricsapi
        trigger: # joins a watch to an action, so it knows those two flows
          files: ["${base-path}/internal/flow/trigger/**", "!$test"]
          list-mode: lax
          deny: [{pkg: github.com/sigrelay/sigrelay/internal/flow/}]
          allow:
            - github.com/sigrelay/sigrelay/internal/flow/action
            - github.com/sigrelay/sigrelay/internal/flow/check
            - github.com/sigrelay/sigrelay/internal/flow/watch
        core: # names no protocol, and knows the flows only by their descriptions
          files: ["${base-path}/internal/{daemon,config,observe,proof,chain,intent,store,base}/**", "${base-path}/internal/{api,flow}/*.go", "${base-path}/{relayer,watcher}/**", "!$test"]
          deny:
            - pkg: github.com/sigrelay/sigrelay/internal/protocol/ocx
            - pkg: github.com/sigrelay/sigrelay/internal/protocol/uwu
            - pkg: github.com/sigrelay/sigrelay/internal/protocol/brics
            - pkg: github.com/sigrelay/sigrelay/internal/flow/attest
            - pkg: github.com/sigrelay/sigrelay/internal/flow/credit
            - pkg: github.com/sigrelay/sigrelay/internal/flow/escrow
            - pkg: github.com/sigrelay/sigrelay/internal/flow/pricing
            - pkg: github.com/sigrelay/sigrelay/internal/flow/ocxbook
            - pkg: github.com/sigrelay/sigrelay/internal/flow/ocxcontract
        verify: # shares no deciding code with what it checks
          files: ["${base-path}/internal/cli/verify/**", "!$test"]
          list-mode: lax
          deny:
            - pkg: github.com/sigrelay/sigrelay/internal/flow
            - pkg: github.com/sigrelay/sigrelay/internal/daemon
            - pkg: github.com/sigrelay/sigrelay/internal/proof
            - pkg: github.com/sigrelay/sigrelay/relayer
            - pkg: github.com/sigrelay/sigrelay/watcher
          allow: [github.com/sigrelay/sigrelay/internal/flow/action/recipe] # for its parser
        client:
          files: ["${base-path}/client/**", "!$test"]
          allow: [$gostd]
  exclusions:
    generated: disable
    rules:
      - path: ^(bindings/bindings|internal/test/testchain/fixtures/fixtures)\.go$ # generated, so only vetted
        linters: [bodyclose, depguard, errcheck, errorlint, gocritic, ineffassign, misspell, revive, staticcheck, unconvert, unparam, unused]
    presets:
      # Unchecked Close, Flush and Fprint, whose errors leave nothing to do.
      - std-error-handling

formatters:
  enable:
    - gofmt
    - goimports

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
