package scaffold

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/sigrelay/sigrelay/internal/base/privatefile"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/config/configedit"
)

var tokenName = regexp.MustCompile(`^\w[\w.@-]{0,63}$`)

// Token is an API token that has been added to a config.
type Token struct {
	Name   string   `json:"name"`
	Scopes []string `json:"scopes"`
	// File holds its secret.
	File string `json:"file"`
}

// ParseTokenName checks that a name will do for a file.
func ParseTokenName(text string) (string, error) {
	if !tokenName.MatchString(text) {
		return "", errors.New("must be letters, digits and any of _ . @ -, since it names a file")
	}
	return text, nil
}

// AddToken writes a new secret beside a config, and adds it to that. After an error, neither has changed.
func AddToken(cfg *config.Config, name string, scopes []string, chains []uint64) (Token, error) {
	relative := "keys/" + name + ".token"
	token := Token{name, scopes, filepath.Join(filepath.Dir(cfg.File), relative)}
	file := privatefile.Secret(token.File)
	file.Like = privatefile.Sibling(token.File, append(cfg.SecretFiles(), cfg.File)...)
	if err := privatefile.Create(file); err != nil {
		return token, err
	}
	err := configedit.Rewrite(cfg.File, func(text string) (string, error) {
		text = fmt.Sprintf("%s\n\n[[api.tokens]]\nname = %q\ntoken = %q\nscopes = %s\n", strings.TrimRight(text, "\n"), name, "file:"+relative, configedit.List(scopes...))
		if chains != nil {
			text += "chains = " + strings.ReplaceAll(fmt.Sprint(chains), " ", ", ") + "\n"
		}
		return text, nil
	})
	if err != nil {
		return token, errors.Join(fmt.Errorf("the token was not added: %w", err), os.Remove(token.File))
	}
	return token, nil
}
