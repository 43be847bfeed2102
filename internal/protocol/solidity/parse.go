package solidity

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

const (
	maxDepth = 8
	// maxWords bounds a type's fixed size, which is allocated before any data is seen.
	maxWords = 4096
)

var (
	tokenPattern = regexp.MustCompile(`"[^"]*"|-?[\w$.]+|[^\s\p{Zs}]`)
	namePattern  = regexp.MustCompile(`^[A-Za-z_$][\w$]*(\.[A-Za-z_$][\w$]*)*$`)
	sizedPattern = regexp.MustCompile(`^(uint|int|bytes)([1-9]\d*)$`)
	// ignored are the words of a pasted declaration that change no encoding.
	ignored = []string{"calldata", "memory", "payable", "nonpayable", "external", "public", "view", "pure", ";"}

	errTooDeep = fmt.Errorf("nests more than %d deep", maxDepth)
)

// Structs are named struct types.
type Structs map[string]*Type

// ParseStruct reads a struct as EIP-712 spells one, such as "Mail(Person to, string text)",
// and adds it. The structs that it names must be there already.
func (s Structs) ParseStruct(text string) (*Type, error) {
	signature, err := s.ParseSignature(text)
	t := &Type{Kind: Tuple, Name: signature.Name, Members: signature.Params}
	switch taken, _ := s.named(t.Name); {
	case err != nil:
		return nil, err
	case taken != nil, len(t.Members) == 0, signature.Returns != nil:
		return nil, fmt.Errorf("%s must be declared once, with its members and nothing more", t.Name)
	}
	for i, member := range t.Members {
		base := member.Type
		for base.Kind == Array {
			base = base.Elem
		}
		if member.Name == "" || strings.Contains(member.Name, ".") || t.Member(member.Name) != i || member.Indexed || member.Constant != nil {
			return nil, fmt.Errorf("member %d of %s must be a type and a name of its own", i+1, t.Name)
		}
		if base.Kind == Tuple && base.Name == "" {
			return nil, fmt.Errorf("%s must have a named struct as its type", member.Name)
		}
	}
	s[t.Name], t.typeHash = t, crypto.Keccak256(t.encodeType())
	return t, nil
}

// ErrUnknownType is the error for a name that is neither a type nor a known struct.
var ErrUnknownType = errors.New("is not a type")

// ParseSignature reads a declaration such as "nonces(address owner) returns (uint256)".
func (s Structs) ParseSignature(text string) (signature Signature, err error) {
	p := parser{structs: s, tokens: slices.DeleteFunc(tokenPattern.FindAllString(text, -1), func(token string) bool {
		return slices.Contains(ignored, token)
	})}
	_ = p.skip("function") || p.skip("event") || p.skip("error")
	if signature.Name = p.next(); !namePattern.MatchString(signature.Name) || strings.Contains(signature.Name, ".") {
		return Signature{}, errors.New("must start with a name, as in Name(address owner, uint256 value)")
	}
	if signature.Params, err = p.params(0); err == nil && p.skip("returns") {
		signature.Returns, err = p.params(0)
	}
	if err == nil && len(p.tokens) > 0 {
		err = p.expected("the end")
	}
	return signature, err
}

type parser struct {
	structs Structs
	tokens  []string
}

func (p *parser) peek() string {
	if len(p.tokens) == 0 {
		return ""
	}
	return p.tokens[0]
}

func (p *parser) next() string {
	token := p.peek()
	p.tokens = p.tokens[min(1, len(p.tokens)):]
	return token
}

func (p *parser) skip(token string) bool { return p.peek() == token && p.next() == token }

func (p *parser) expected(what string) error {
	if len(p.tokens) == 0 {
		return fmt.Errorf("ends where it needs %s", what)
	}
	return fmt.Errorf("has %s where it needs %s", field.Quote(p.peek()), what)
}

func (p *parser) params(depth int) (params []Param, err error) {
	if !p.skip("(") {
		return nil, p.expected(`"("`)
	}
	for !p.skip(")") {
		if len(params) > 0 && !p.skip(",") {
			return nil, p.expected(`"," or ")"`)
		}
		var param Param
		if param.Type, err = p.typ(depth); err != nil {
			return nil, err
		}
		if param.Indexed = p.skip("indexed"); namePattern.MatchString(p.peek()) {
			param.Name = p.next()
		}
		if p.skip("=") {
			if slices.Contains([]string{"", ",", ")", `"`}, p.peek()) {
				return nil, p.expected("a value")
			}
			constant, err := param.Type.FromText(strings.Trim(p.next(), `"`))
			if err != nil {
				return nil, fmt.Errorf("the value of %s %w", cmp.Or(param.Name, param.Type.String()), err)
			}
			param.Constant = &constant
		}
		params = append(params, param)
	}
	return params, nil
}

func (p *parser) typ(depth int) (t *Type, err error) {
	if depth > maxDepth {
		return nil, errTooDeep
	}
	switch {
	case p.skip("tuple") || p.peek() == "(":
		t = &Type{Kind: Tuple}
		if t.Members, err = p.params(depth + 1); err == nil && len(t.Members) == 0 {
			err = errors.New("has an empty tuple")
		}
	case !namePattern.MatchString(p.peek()):
		err = p.expected("a type")
	default:
		t, err = p.structs.named(p.next())
	}
	for err == nil && p.skip("[") {
		if depth++; depth > maxDepth {
			return nil, errTooDeep
		}
		if t = (&Type{Kind: Array, Elem: t}); p.skip("]") {
			continue
		}
		if t.Size, _ = strconv.Atoi(p.next()); t.Size < 1 || t.Size > maxWords || !p.skip("]") {
			err = fmt.Errorf("has an array whose length is not from 1 to %d", maxWords)
		}
	}
	if err == nil && t.words() > maxWords {
		err = fmt.Errorf("has a type of more than %d words", maxWords)
	}
	return t, err
}

func (t *Type) words() (count int) {
	if t.Kind == Array {
		return min(max(t.Size, 1)*t.Elem.words(), maxWords+1)
	}
	for _, member := range t.Members {
		count += member.Type.words()
	}
	return max(count, 1)
}

func (s Structs) named(name string) (*Type, error) {
	simple := map[string]Type{
		"address": {Kind: Address}, "bool": {Kind: Bool}, "bytes": {Kind: Bytes}, "string": {Kind: String},
		"uint": {Kind: Uint, Size: 256}, "int": {Kind: Int, Size: 256},
	}
	if t, ok := simple[name]; ok {
		return &t, nil
	}
	if parts := sizedPattern.FindStringSubmatch(name); parts != nil {
		switch size, _ := strconv.Atoi(parts[2]); {
		case parts[1] == "bytes" && size <= 32:
			return &Type{Kind: FixedBytes, Size: size}, nil
		case parts[1] != "bytes" && size <= 256 && size%8 == 0:
			return &Type{Kind: simple[parts[1]].Kind, Size: size}, nil
		}
	}
	if t := s[name]; t != nil {
		return t, nil
	}
	return nil, fmt.Errorf("%s %w: write a struct as its members in brackets, an enum as uint8, and a contract as address", field.Quote(name), ErrUnknownType)
}
