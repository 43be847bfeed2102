package recipe

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

// Parse reads a recipe, and reports every fault with its line in the named file.
func Parse(file, text string) (*Recipe, error) {
	p := parser{Recipe: &Recipe{Text: text, Bounds: Bounds{}}, structs: solidity.Structs{}, constants: Bounds{}}
	return p.Recipe, settings.Read(file, text, p.read)
}

type parser struct {
	*Recipe
	structs solidity.Structs
	// constants fixes the fields for which the call has a value within a struct.
	constants Bounds
}

func (p parser) read(root *settings.Table) {
	if p.Coin = root.Get("coin").Boolean(); p.Coin {
		signature, _ := p.structs.ParseSignature("coin(address to, uint256 amount)")
		p.readArguments(root.Get("coin"), signature)
		p.FixedSender, p.Powers = true, leafPaths(p.Message, "")
		return
	}
	types, call := root.Get("types"), root.Get("call").Required(`call = "poke(address who)"`)
	if p.Signed = !types.Absent(); p.Signed {
		p.readTypes(types)
		p.readUnsigned(root.Get("args"))
	} else if signature, ok := p.signature(call); ok {
		p.readArguments(call, signature)
		p.setCall(cmp.Or(p.template(call, nil), &p.Call))
	}
	if p.Message == nil { // All the rest depends on it.
		root.SkipRest()
		return
	}
	for _, entry := range root.Get("errors").List() {
		if signature, ok := p.signature(entry); ok {
			p.Errors = append(p.Errors, signature)
		}
	}
	for _, entry := range root.Get("versions").List() {
		p.Versions = append(p.Versions, entry.Literal())
	}
	p.Bounds.read(root.Table("allow"), p.Message, "")
	defer func() { maps.Copy(p.Bounds, p.constants) }()
	p.readPowers(root.Get("powers"))
	if sender := root.Get("sender"); sender.IsText() && p.Signed {
		p.FixedSender, p.Sender = true, p.field(sender, "an address", solidity.Address)
	} else {
		p.FixedSender = sender.Boolean()
	}
	if !p.Signed {
		for _, name := range []string{"domain", "signer", "trusts", "nonce", "time", "args", "wallet_call"} {
			if s := root.Get(name); !s.Absent() {
				s.Fail("goes only with types; a plain call has no signature")
			}
		}
		p.readProof(root.Table("proof"), "sender")
		p.implyERC20()
		return
	}
	p.Domain = ReadDomain(root)
	p.Signer = p.field(root.Get("signer"), "an address", solidity.Address)
	if t := p.template(call, nil, signatureParts...); t != nil {
		if p.setCall(t); !t.uses("signature") && !t.uses("r") {
			call.Fail("must pass the signature: name a parameter signature, or three v, r and s")
		}
	}
	if wallet := root.Get("wallet_call"); !wallet.Absent() {
		if p.WalletCall = p.template(wallet, nil, "signature", "signer", "digest"); p.WalletCall != nil && !p.WalletCall.uses("signature") {
			wallet.Fail("must pass the signature: name a parameter signature")
		}
	}
	p.readTrusts(root.Get("trusts"))
	p.readNonce(root.Table("nonce"))
	p.readTime(root.Table("time"))
	p.readProof(root.Table("proof"), "signer", "digest")
	emitter := root.Table("proof").Get("emitter")
	if p.Emitter = p.field(emitter, "an address", solidity.Address); p.Emitter != nil && (p.Sender == nil || p.Proof == nil || p.Sequential) {
		emitter.Fail("needs an event, a nonce that is not sequential, and a sender that the message names: another contract's event proves a call only in our own transaction")
	}
	p.Binding = p.binding()
	if p.Nonce == nil && p.Proof != nil {
		root.Get("proof").Fail("needs a [nonce]: without one the call is sent once, and its receipt is the proof")
	}
}

func (p parser) setCall(t *Template) {
	p.Call, p.ReturnsBool = *t, len(t.Returns) == 1 && t.Returns[0].Type.Kind == solidity.Bool
}

var nextStruct = regexp.MustCompile(`\)\s*(\w+\s*\()`)

// readTypes takes the structs in any order. The first is the message.
func (p parser) readTypes(types settings.Setting) {
	var entries []settings.Setting
	var texts []string
	for _, entry := range types.Required(`types = "Mail(address to, string text)"`).List() {
		// A contract's type string has its structs one after the other.
		for text := range strings.SplitSeq(nextStruct.ReplaceAllString(entry.Text(""), ")\x00$1"), "\x00") {
			entries, texts = append(entries, entry), append(texts, text)
		}
	}
	parsed, faults := make([]*solidity.Type, len(entries)), make([]error, len(entries))
	for range entries {
		for i, text := range texts {
			if parsed[i] == nil {
				parsed[i], faults[i] = p.structs.ParseStruct(text)
			}
		}
	}
	for i, err := range faults {
		if err != nil {
			entries[i].Fail("%v", err)
		}
	}
	if p.structs[domainTypeName] != nil {
		types.Fail("must leave out %s; see domain", domainTypeName)
	}
	if len(parsed) > 0 {
		p.Struct = parsed[0]
	}
}

// readUnsigned completes the message with the arguments that the signature leaves out.
func (p parser) readUnsigned(args settings.Setting) {
	if p.Struct == nil {
		return
	}
	p.Args, p.Message = &solidity.Type{Kind: solidity.Tuple}, new(*p.Struct)
	if args.Absent() {
		return
	}
	signature, err := p.structs.ParseSignature("args(" + args.Text("") + ")")
	if err != nil {
		args.Fail(`must list parameters, as in "address to, uint256 fee": %v`, err)
	}
	p.Args.Members = signature.Params
	p.addMembers(args, signature.Params)
}

func (p parser) readArguments(call settings.Setting, signature solidity.Signature) {
	p.Struct, p.Message = &solidity.Type{Kind: solidity.Tuple}, &solidity.Type{Kind: solidity.Tuple}
	p.addMembers(call, slices.DeleteFunc(slices.Clone(signature.Params), func(param solidity.Param) bool { return param.Constant != nil }))
	p.Args = p.Message
}

func (p parser) addMembers(s settings.Setting, params []solidity.Param) {
	for _, param := range params {
		if param.Name == "" || strings.Contains(param.Name, ".") || param.Constant != nil || p.Message.Member(param.Name) >= 0 {
			s.Fail("must give each parameter a name of its own")
		}
		p.Message.Members = append(slices.Clip(p.Message.Members), param)
	}
}

// readPowers requires the setting, so that no author forgets to think about it. A plain
// call may leave it out, and then every field that could name a payee or hold a call counts.
func (p parser) readPowers(s settings.Setting) {
	if s.Absent() && p.Signed {
		s.Fail(`is required: list the fields that give the key's power away, as in powers = ["to", "amount"], or write []`)
	}
	if s.Absent() {
		p.Powers = leafPaths(p.Message, "", solidity.Address, solidity.Bytes)
	}
	paths := leafPaths(p.Message, "")
	for _, entry := range s.List() {
		if p.Powers = append(p.Powers, entry.Text("")); !slices.Contains(paths, entry.Text("")) {
			entry.Fail("is not a field; choose from %s", strings.Join(paths, ", "))
		}
	}
}

func (p parser) readTrusts(s settings.Setting) {
	// It is asked only about an action's key, so callers need not name a signer for it.
	defer func(before bool) { p.UsesSigner = before }(p.UsesSigner)
	if p.Trusts = p.template(s, nil, "signer"); p.Trusts != nil {
		p.Trusts.readAnswer(s, "an address or a bool", solidity.Address, solidity.Bool)
	}
}

func (p parser) readNonce(t *settings.Table) {
	nonce, next, used, latest := t.Get("field"), t.Get("next"), t.Get("used"), t.Get("latest_wins")
	view, what, kind, allowed := used, "a bool", solidity.Bool, []string{"signer"}
	if p.Bitmap = !t.Get("bitmap").Absent(); p.Bitmap {
		view, what, kind, allowed = t.Get("bitmap"), "a uint256", solidity.Uint, append(allowed, "word")
	}
	if p.Sequential = !next.Absent(); p.Sequential {
		view, what, kind = next, "a uint, named nonce if there are several", solidity.Uint
	}
	if p.LatestWins = latest.Boolean(); p.LatestWins && !p.Sequential {
		latest.Fail("goes only with next")
	}
	if nonce.Absent() && view.Absent() {
		return
	}
	if views := slices.DeleteFunc([]settings.Setting{next, used, t.Get("bitmap")}, settings.Setting.Absent); len(views) != 1 {
		next.Fail("give either next, a view of the next nonce, or used, a view that says whether one is used, or bitmap")
	}
	p.Nonce = p.field(nonce.Required(`field = "nonce"`), "a uint or a bytes32", solidity.Uint, solidity.FixedBytes)
	template := p.template(view, nil, allowed...)
	if p.Nonce == nil || template == nil {
		return
	}
	p.NonceView = *template
	p.NonceView.readAnswer(view, what, kind)
	switch {
	case p.Sequential && (p.Nonce.Type.Kind != solidity.Uint || template.uses(p.Nonce.Path)):
		view.Fail("needs a nonce that is a uint, and must not take it as a parameter")
	case p.Bitmap && (!template.uses("word") || p.Nonce.Type.String() != "uint256"):
		view.Fail("must take uint256 word, which is the nonce divided by 256, and the nonce must be a uint256")
	case !p.Sequential && !p.Bitmap && (!template.uses(p.Nonce.Path) || p.Nonce.Type.String() != "bytes32" && p.Nonce.Type.String() != "uint256"):
		view.Fail("must take the nonce as a parameter, and that must be a bytes32 or a uint256")
	}
}

func (p parser) readTime(t *settings.Table) {
	timeField := func(name string) *Field {
		s := t.Get(name)
		f := p.field(s, "a uint", solidity.Uint)
		if f != nil && f.Type.Size < 32 {
			s.Fail("is too small to hold a time")
		}
		return f
	}
	p.Starts, p.SignedAt, p.Expires = timeField("starts"), timeField("signed"), timeField("expires")
	switch lasts := t.Get("lasts"); {
	case p.SignedAt != nil || p.Expires != nil:
		life := lasts.Required(`lasts = "10m"`).Duration(time.Hour)
		if p.Lasts = uint64(life / time.Second); life < 10*time.Second {
			lasts.Fail("must be 10s or more, or a signature could expire on its way")
		}
	case !lasts.Absent() && t.Get("signed").Absent() && t.Get("expires").Absent():
		lasts.Fail("needs expires or signed, to name the field that holds the time")
	}
}

func (p parser) signature(s settings.Setting) (solidity.Signature, bool) {
	if s.Absent() {
		return solidity.Signature{}, false
	}
	signature, err := p.structs.ParseSignature(s.Text(""))
	if err != nil {
		s.Fail("%v", err)
	}
	return signature, err == nil
}

// field returns the field that a setting names, or nil.
func (p parser) field(s settings.Setting, what string, kinds ...solidity.Kind) *Field {
	if s.Absent() {
		return nil
	}
	switch f := fieldAt(p.Message, s.Text("")); {
	case f == nil:
		s.Fail("is not a field of %s; choose from %s", p.Message, strings.Join(leafPaths(p.Message, ""), ", "))
	case !slices.Contains(kinds, f.Type.Kind):
		s.Fail("must be %s, and is a %s", what, f.Type)
	default:
		return f
	}
	return nil
}
