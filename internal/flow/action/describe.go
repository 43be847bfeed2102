package action

import (
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/base/steady"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/keystore"
	"github.com/sigrelay/sigrelay/relayer"
)

//go:embed openapi.yaml
var openAPI []byte

// Description describes the flow to the daemon.
var Description = &flow.Description{
	Name: "action", Kinds: []intent.Kind{Kind}, OpenAPI: openAPI, AlwaysConnected: true,
	Configure: configure, Prune: prune, MustKeep: mustKeep, Migrations: store.Migrations{4: migrate},
}

var namePattern = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]{0,63}$`)

// ParseName checks an action's name.
func ParseName(text string) (string, error) {
	if !namePattern.MatchString(text) {
		return "", errors.New("must be lower-case letters, digits, - and _")
	}
	return text, nil
}

// Action is one of [[actions]].
type Action struct {
	Name     string
	Contract common.Address
	Recipe   *recipe.Recipe
	// Domain is nil if the contract is to be asked.
	Domain *recipe.Domain
	Bounds recipe.Bounds
	// MaxPerHour and MaxGas are 0 for no limit.
	MaxPerHour int
	MaxGas     uint64
	// KeyRef is empty, and Key nil, if callers bring the signature.
	KeyRef string
	Key    keystore.Signer

	topic string
}

// Options configure the flow.
type Options struct {
	Actions []Action
	// reserved holds the setting of each contract that no action may call.
	reserved map[common.Address]string
	senders  []common.Address
	// clock is what max_per_hour goes by.
	clock *steady.Clock
}

func configure(root *settings.Table, dir string) flow.Settings {
	var o Options
	for i, t := range root.Tables("actions") {
		name := t.Get("name").Required(`name = "forward"`)
		a := Action{
			Name: name.Text(""), topic: settings.Indexed("actions", i), KeyRef: t.Get("key").Checked(keystore.Validate),
			MaxPerHour: t.Get("max_per_hour").Count(0), MaxGas: t.Get("max_gas").Integer(0, params.TxGas, math.MaxInt32),
		}
		if _, err := ParseName(a.Name); err != nil {
			name.Fail("%v", err)
		} else if o.Named(a.Name) != nil {
			name.Fail("an earlier action has this name; give each its own")
		}
		a.readRecipe(t, dir)
		if contract := t.Get("contract"); a.Recipe == nil || !a.Recipe.Coin {
			a.Contract = contract.Required(`contract = "0x…"`).Address()
		} else if !contract.Absent() {
			contract.Fail("must be left out, since the recipe pays the chain's own coin")
		}
		o.Actions = append(o.Actions, a)
	}
	return o
}

func (a *Action) readRecipe(t *settings.Table, dir string) {
	s := t.Get("recipe").Required(`recipe = "erc2771"`)
	r, err := recipe.Load(s.Text(""), dir)
	if a.Recipe = r; err != nil {
		s.Fail("%v", err)
		t.Get("allow") // These cannot be read without it.
		t.Get("domain")
		return
	}
	a.Bounds, a.Domain = recipe.ReadBounds(t, r.Message), cmp.Or(recipe.ReadDomain(t), r.Domain)
	if r.FixedSender && r.Sender == nil && a.KeyRef == "" {
		t.Get("key").Fail("is required, since the recipe's calls come from the action's own account")
	}
	// A plain call with no key of its own has the power of the senders' keys. A key that is there to send need not sign.
	unbounded := a.unbounded(r.UnsignedArgs())
	if !r.Signed || a.KeyRef != "" && !r.FixedSender {
		unbounded = append(a.unbounded(r.Powers), unbounded...)
	}
	if len(unbounded) > 0 {
		t.Get("allow").Fail(`must bound %s, or a token could give the key's power away: for each, a list, { max = … } or "any"`, strings.Join(unbounded, ", "))
	}
}

func (a *Action) unbounded(paths []string) []string {
	return slices.DeleteFunc(slices.Clone(paths), func(path string) bool {
		_, fixed := a.Recipe.Bounds.Fixed(path)
		return a.Bounds.Limits(path) || fixed
	})
}

// signs reports whether the action's key signs the messages that come without a signature.
func (a *Action) signs() bool {
	return a.Recipe.Signed && a.KeyRef != "" && len(a.unbounded(a.Recipe.Powers)) == 0
}

// keySends reports whether the action's key sends its calls, and pays for them.
func (a *Action) keySends() bool { return a.KeyRef != "" && (a.Recipe.FixedSender || !a.Recipe.Signed) }

func (a *Action) scope() flow.Scope { return flow.Scope("action:" + a.Name) }

// sendersOf returns the accounts that may send an action's calls.
func (o Options) sendersOf(a *Action) []common.Address {
	if a.keySends() {
		return []common.Address{a.Key.Address()}
	}
	return o.senders
}

// Named returns nil for an action that the config does not have.
func (o Options) Named(name string) *Action {
	if i := slices.IndexFunc(o.Actions, func(a Action) bool { return a.Name == name }); i >= 0 {
		return &o.Actions[i]
	}
	return nil
}

// Refine implements [flow.Refiner].
func (o Options) Refine(d *flow.Description) {
	for _, a := range o.Actions {
		if d.Scopes = append(d.Scopes, a.scope()); a.Recipe != nil {
			d.ABIs = append(d.ABIs, solidity.ErrorsABI(a.Recipe.Errors))
		}
	}
}

// Open implements [flow.Settings].
func (o Options) Open(env flow.Environment) (flow.Instance, error) {
	o.Actions, o.senders, o.clock = slices.Clone(o.Actions), env.Senders, new(steady.Clock)
	o.reserved = map[common.Address]string{env.Multicall: "contracts.multicall", chain.Multicall3: "Multicall3"}
	delete(o.reserved, common.Address{})
	for contract, address := range env.Contracts {
		o.reserved[address] = contract.At(address).Topic
	}
	roles := map[common.Address]string{}
	for role, key := range env.Keys {
		roles[key.Address()] = role.Topic()
	}
	for _, sender := range env.Senders {
		roles[sender] = "keys.senders"
	}
	var faults []error
	var keys cache[string, keystore.Signer] // Decrypting a file takes about a second.
	for i, a := range o.Actions {
		if setting, taken := o.reserved[a.Contract]; taken {
			faults = append(faults, fmt.Errorf("%s.contract: is %s, and an action may not call a built-in flow's contract", a.topic, setting))
		}
		if a.KeyRef == "" {
			continue
		}
		switch key, err := keys.get(a.KeyRef, func() (keystore.Signer, error) { return env.OpenKey(a.KeyRef) }); {
		case err != nil:
			faults = append(faults, fmt.Errorf("%s.key: %w", a.topic, err))
		case roles[key.Address()] != "":
			faults = append(faults, fmt.Errorf("%s.key: is also in %s, and an action may not use another role's key; give it its own", a.topic, roles[key.Address()]))
		default:
			o.Actions[i].Key = key
		}
	}
	return o, errors.Join(faults...)
}

// Accounts implements [flow.KeyHolder].
func (o Options) Accounts() (accounts []flow.Account) {
	for _, a := range o.Actions {
		account := flow.Account{Topic: a.topic + ".key", Ref: a.KeyRef, Key: a.Key, SignsPayloads: a.signs(), PaysCoin: a.Recipe.Coin}
		if a.keySends() {
			account.Sends = "the calls of " + a.Name
		}
		if a.Key != nil {
			accounts = append(accounts, account)
		}
	}
	return accounts
}

// keyOf returns the key that signs a job, if some action still has it for that contract.
func (o Options) keyOf(j job) keystore.Signer {
	for _, a := range o.Actions {
		if a.Key != nil && a.Key.Address() == j.Signer && a.Contract == j.Contract {
			return a.Key
		}
	}
	return nil
}

// Needs implements [flow.Instance].
func (o Options) Needs() string {
	if len(o.Actions) == 0 {
		return "an entry of [[actions]]"
	}
	return ""
}

// Build implements [flow.Instance].
func (o Options) Build(parts flow.Parts) flow.Service {
	f, callers := &Flow{Parts: parts, Options: o}, []flow.Scope{flow.ScopeRead}
	for _, a := range o.Actions {
		callers = append(callers, a.scope())
	}
	return flow.Service{
		Preparers: map[intent.Kind]relayer.Flow{Kind: f}, Handler: f, Observer: observe, Resume: f.redateRequests, Run: f.run, Summarize: f.summarize,
		Reviewer: reviewer{f, flow.Resender{Ledger: parts.Ledger, Waive: f.waive, CancelsSent: true}},
		Routes: []flow.Route{
			{Pattern: "GET /v1/actions", Scopes: callers, WhileOff: true, Answer: flow.JSON(f.list)},
			{Pattern: "POST /v1/actions/{name}", Scopes: []flow.Scope{"action:{name}"}, TakesBody: true, Create: f.create},
			{Pattern: "POST /v1/actions/{name}/check", Scopes: []flow.Scope{"action:{name}"}, TakesBody: true, Answer: flow.AskingNode(f.check)},
		},
	}
}
