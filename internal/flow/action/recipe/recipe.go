// Package recipe reads the files that describe a contract's signed call, and
// turns a message into its typed data, its calldata and its proof. It does no I/O
// but to read a file.
//
// One rule joins the parts of a recipe: a parameter of a function or an event is
// filled from the message's field of the same name.
package recipe

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"math/big"
	"os"
	"slices"
	"strings"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/base/textfile"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

//go:embed builtin/*.toml
var builtin embed.FS

// Recipe describes one kind of call.
type Recipe struct {
	// Text is the file, from which the rest can be made again.
	Text string
	// Message has all that callers give: the members of Struct, and then those of Args.
	Message *solidity.Type
	// Struct is what is signed, and Args are the arguments that no signature covers. Either may have no members.
	Struct, Args *solidity.Type
	// Signed is false for a plain call.
	Signed bool
	// Coin is set if there is no call, and [CoinAmount] of the chain's coin goes to [CoinPayee].
	Coin bool
	// FixedSender is set if the contract cares who sends the call. Sender is the field that names that account, if one does.
	FixedSender bool
	Sender      *Field
	// Domain is nil if the contract is to be asked.
	Domain *Domain
	// Signer is the field that holds the signer's address, if one does.
	Signer *Field
	// UsesSigner is set if a call or an event needs the signer's address.
	UsesSigner bool
	// Powers are the paths of the fields that give a key's power away.
	Powers []string
	Bounds Bounds
	Call   Template
	// WalletCall, if set, takes the signatures of smart wallets in place of Call.
	WalletCall *Template
	// Pays is set if the call is a token's transfer. It returns the amount.
	Pays func(Inputs) solidity.Value
	// Trusts is a view that names the signer which the contract accepts, or says whether it accepts one.
	Trusts *Template
	Errors []solidity.Signature

	// Nonce is nil if there is none. Otherwise NonceView gives the next nonce if
	// Sequential is set, or else says whether the message's is used: with Bitmap, in one of 256 bits.
	Nonce              *Field
	NonceView          Template
	Sequential, Bitmap bool
	// LatestWins lets a newer request take the place of one that waits in its lane.
	LatestWins bool

	// Starts, SignedAt and Expires are the fields that hold times, if any do.
	Starts, SignedAt, Expires *Field
	// Lasts is a signature's life in seconds, or 0 for ever.
	Lasts uint64

	// Proof and Failure are events, or nil. Further are those that must follow Proof.
	Proof, Failure *Template
	Further        []*Template
	Binding        Binding
	// Emitter is the field that names the contract of those events, if that is not the one called.
	Emitter *Field
	// Implied is set if Proof is the event of a standard, and not in the file.
	Implied bool
	// ReturnsBool is set if the call has failed when it returns false.
	ReturnsBool bool

	// Versions, if any, are those of the contract that the recipe fits.
	Versions []string
}

// Names lists the built-in recipes.
func Names() (names []string) {
	files, _ := builtin.ReadDir("builtin") // The folder is compiled in.
	for _, file := range files {
		names = append(names, strings.TrimSuffix(file.Name(), ".toml"))
	}
	return names
}

// Load reads a built-in recipe by its name, or any other by its path from dir.
func Load(name, dir string) (*Recipe, error) {
	path := secret.Path(dir, strings.TrimPrefix(name, "file:"))
	file, err := os.Stat(path)
	shadowed := err == nil && file.Mode().IsRegular() && !slices.Contains(alwaysBuiltIn, strings.ToLower(name))
	if text, err := builtin.ReadFile("builtin/" + strings.ToLower(name) + ".toml"); err == nil && !shadowed {
		return Parse(name, string(text))
	}
	text, err := textfile.Read(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no file %s, and the built-in recipes are %s", path, strings.Join(Names(), ", "))
	}
	if err != nil {
		return nil, err
	}
	return Parse(path, text)
}

// alwaysBuiltIn have never meant a file. A config may be older than any other built-in name, so there a file wins.
var alwaysBuiltIn = []string{"eas", "erc2612", "erc2771", "erc3009", "ocx-price"}

// The fields of a recipe that sends coin.
var (
	CoinPayee  = &Field{Path: "to", steps: []int{0}}
	CoinAmount = &Field{Path: "amount", steps: []int{1}}
)

// SignedPart returns a message without its unsigned arguments.
func (r *Recipe) SignedPart(message solidity.Value) solidity.Struct {
	return solidity.Struct{Type: r.Struct, Value: solidity.Value{Items: message.Items[:len(r.Struct.Members)]}}
}

// IsArg reports whether a field is outside the signature.
func (r *Recipe) IsArg(path string) bool {
	name, _, _ := strings.Cut(path, ".")
	return r.Args.Member(name) >= 0
}

// NamesSigner reports whether a request says whose signature it brings, so that this can be verified.
func (r *Recipe) NamesSigner() bool { return r.Signer != nil || r.UsesSigner }

// OwnTxOnly reports whether nothing but our own transaction can prove the call.
func (r *Recipe) OwnTxOnly() bool { return !r.Signed || r.Emitter != nil }

// CallOf returns the function that some calldata is for. Call stands for any but WalletCall.
func (r *Recipe) CallOf(data []byte) *Template {
	if r.WalletCall != nil && bytes.HasPrefix(data, r.WalletCall.Selector()) {
		return r.WalletCall
	}
	return &r.Call
}

// NonceCall returns the call of the nonce's view.
func (r *Recipe) NonceCall(in Inputs) ([]byte, error) {
	in.word = new(big.Int).Rsh(r.Nonce.In(in.Message).Word.Big(), 8)
	return r.NonceView.Calldata(in)
}

// NonceAnswer decodes what that view returns: the next nonce, or 1 if the message's is used.
func (r *Recipe) NonceAnswer(message solidity.Value, output []byte) (*big.Int, error) {
	answer, err := r.NonceView.Answer(output)
	if err == nil && r.Bitmap {
		answer.SetUint64(uint64(answer.Bit(int(r.Nonce.In(message).Word[31]))))
	}
	return answer, err
}

// Summary returns the comment on the file's first line.
func (r *Recipe) Summary() string {
	first, _, _ := strings.Cut(r.Text, "\n")
	if comment, ok := strings.CutPrefix(first, "#"); ok {
		return strings.TrimSpace(comment)
	}
	return ""
}

// Filled returns the fields that the daemon fills in when it signs.
func (r *Recipe) Filled() []*Field {
	return slices.DeleteFunc([]*Field{r.Signer, r.Nonce, r.Starts, r.SignedAt, r.Expires}, func(f *Field) bool { return f == nil })
}

// Fills reports whether a field is among [Recipe.Filled].
func (r *Recipe) Fills(path string) bool {
	return slices.ContainsFunc(r.Filled(), func(f *Field) bool { return f.Path == path })
}

// WithTimes returns a message that is valid from the chain time from, for Lasts seconds.
func (r *Recipe) WithTimes(message solidity.Value, from uint64) solidity.Value {
	message = r.SignedAt.With(message, new(big.Int).SetUint64(from))
	return r.Expires.With(message, new(big.Int).SetUint64(from+r.Lasts))
}

// Validity returns the first and the last block time that surely accept a message, whether
// the contract's bounds are inclusive or not. A last time of 0 is for ever.
func (r *Recipe) Validity(message solidity.Value) (first, last uint64) {
	seconds := func(f *Field) uint64 {
		if n := f.In(message).Word.Big(); n.BitLen() < 63 {
			return n.Uint64()
		}
		return 1 << 62
	}
	if r.Starts != nil {
		first = seconds(r.Starts) + 1
	}
	if r.SignedAt != nil {
		last = seconds(r.SignedAt) + r.Lasts
	}
	if r.Expires != nil {
		last = seconds(r.Expires)
	}
	if last > 1 {
		last--
	}
	return first, last
}

// IsBuiltIn reports whether the recipe is one of [Names], or a true copy.
func (r *Recipe) IsBuiltIn() bool {
	return slices.ContainsFunc(Names(), func(name string) bool {
		text, _ := builtin.ReadFile("builtin/" + name + ".toml")
		return string(text) == r.Text
	})
}

// Fits reports whether the recipe is for a contract of that version: "1.3" stands for 1.3.0 and 1.3.1 too.
func (r *Recipe) Fits(version string) bool {
	return slices.ContainsFunc(r.Versions, func(own string) bool { return strings.HasPrefix(version+".", own+".") })
}

// Field is one value of a message, outside any array.
type Field struct {
	Path string
	Type *solidity.Type
	// steps holds the position of each member on the way.
	steps []int
}

func fieldAt(message *solidity.Type, path string) *Field {
	f := &Field{Path: path, Type: message}
	for name := range strings.SplitSeq(path, ".") {
		i := f.Type.Member(name)
		if i < 0 || name == "" {
			return nil
		}
		f.Type, f.steps = f.Type.Members[i].Type, append(f.steps, i)
	}
	return f
}

// In returns the field's value in a message.
func (f *Field) In(message solidity.Value) solidity.Value {
	for _, i := range f.steps {
		message = message.Items[i]
	}
	return message
}

// With returns a copy of a message in which a field of one word is n. A nil field changes nothing.
func (f *Field) With(message solidity.Value, n *big.Int) solidity.Value {
	if f == nil {
		return message
	}
	at := &message
	for _, i := range f.steps {
		at.Items = slices.Clone(at.Items)
		at = &at.Items[i]
	}
	*at = solidity.IntegerValue(n)
	return message
}
