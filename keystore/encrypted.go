package keystore

import (
	"errors"
	"fmt"
	"strings"

	"github.com/sigrelay/sigrelay/internal/base/keycrypt"
	"github.com/sigrelay/sigrelay/internal/base/secret"
)

func openEncrypted(path string, opts Options) (Signer, error) {
	text, err := secret.ReadFile(opts.Dir, path)
	if err != nil {
		return nil, err
	}
	key, err := decrypt(text, opts.Password)
	if err != nil {
		return nil, fmt.Errorf("keystore:%s: %w", secret.Redact(path), err)
	}
	return key, nil
}

func decrypt(text string, askPassword func() (string, error)) (*Key, error) {
	if _, err := parseHex(strings.TrimSpace(text)); err == nil {
		return nil, errors.New(`the file holds a plain hex key; write "file:PATH"`)
	}
	file, err := keycrypt.Parse(text)
	if err != nil {
		return nil, err
	}
	if askPassword == nil {
		return nil, ErrNoPassword
	}
	password, err := askPassword()
	if err != nil {
		return nil, err
	}
	private, err := file.Open(password)
	if err != nil {
		return nil, err
	}
	return NewKey(private), nil
}
