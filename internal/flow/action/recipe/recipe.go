// Package recipe reads the files that describe a contract's signed call, and
// turns a message into its typed data, its calldata and its proof. It does no I/O
// but to read a file.
//
// One rule joins the parts of a recipe: a parameter of a function or an event is
// filled from the message's field of the same name.
package recipe

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"math/big"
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
	// Message is the type of what callers give: the signed struct, or a plain call's arguments.
	Message *solidity.Type
	// Signed is false for a plain call.
	Signed bool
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
	// Trusts is a view that names the signer which the contract accepts, or says whether it accepts one.
	Trusts *Template
	Errors []solidity.Signature

	// Nonce is nil if there is none. Otherwise NonceView gives the next nonce if
	// Sequential is set, or else says whether the message's is used.
	Nonce      *Field
	NonceView  Template
	Sequential bool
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
	if text, err := builtin.ReadFile("builtin/" + strings.ToLower(name) + ".toml"); err == nil {
		return Parse(name, string(text))
	}
	path := secret.Path(dir, strings.TrimPrefix(name, "file:"))
	text, err := textfile.Read(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no file %s, and the built-in recipes are %s", path, strings.Join(Names(), ", "))
	}
	if err != nil {
		return nil, err
	}
	return Parse(path, text)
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
