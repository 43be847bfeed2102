package api

import (
	"errors"
	"math"
	"net/http"
	"time"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/store"
)

// longCall is the time allowed to the routes that go through the whole database.
const longCall = time.Hour

func (s *server) rewind(w http.ResponseWriter, r *http.Request) error {
	body, err := readFields(w, r)
	if err != nil {
		return err
	}
	to := body.Uint("to", math.MaxInt64)
	if err := errors.Join(body.Err(), allowLong(w)); err != nil {
		return err
	}
	if err = s.Watcher.Rewind(r.Context(), to); err != nil && failureOf(err) == nil {
		return problem(http.StatusConflict, "REWIND_REFUSED", err.Error())
	}
	return respond(w, client.RewindResult{To: to}, err)
}

func (s *server) check(w http.ResponseWriter, r *http.Request) error {
	if err := allowLong(w); err != nil {
		return err
	}
	faults, err := s.Keeper.Check(r.Context())
	result := client.CheckResult{Faults: []string{}}
	for _, fault := range faults {
		result.Faults = append(result.Faults, fault.Error())
	}
	return respond(w, result, err)
}

func (s *server) rotateReceiptKey(w http.ResponseWriter, r *http.Request) error {
	kid, err := s.Trail.Rotate(r.Context())
	return respond(w, client.RotateResult{KID: kid.String()}, err)
}

func allowLong(w http.ResponseWriter) error {
	control, deadline := http.NewResponseController(w), time.Now().Add(longCall)
	return errors.Join(control.SetReadDeadline(deadline), control.SetWriteDeadline(deadline))
}

func (s *server) reload(w http.ResponseWriter, _ *http.Request) error {
	if err := allowLong(w); err != nil {
		return err
	}
	result, err := s.Reload()
	if err != nil && !errors.Is(err, store.ErrUnavailable) {
		return problem(http.StatusConflict, "RELOAD_REFUSED", "nothing was changed: "+err.Error())
	}
	return respond(w, result, err)
}

// checkRotation takes the key from a file beside the config, and never from the caller, who could name any file or host.
func (s *server) checkRotation(w http.ResponseWriter, r *http.Request) error {
	address, err := s.OpenRotatedKey(r.PathValue("role"))
	if err != nil {
		return problem(http.StatusConflict, "KEY_NOT_OPENED", err.Error())
	}
	return respond(w, client.OpenedKey{Address: wire.Address(address)}, nil)
}
