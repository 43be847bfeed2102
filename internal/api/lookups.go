package api

import (
	"context"
	"net/http"
	"time"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// nodePatience is how long an answer waits for the node. Retries and failover
// could outlast the connection, and then the client would be told nothing.
const nodePatience = 10 * time.Second

func askingNode(serve handler) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		ctx, cancel := context.WithTimeout(r.Context(), nodePatience)
		defer cancel()
		return serve(w, r.WithContext(ctx))
	}
}

// subjectOf reads the subject of a profile route.
func (s *server) subjectOf(r *http.Request) (ocx.Subject, error) {
	if s.Credit == nil {
		return ocx.Subject{}, errNoCredit
	}
	return pathValue(r, "subject", ocx.ParseSubject)
}

func (s *server) showProfile(w http.ResponseWriter, r *http.Request) error {
	subject, err := s.subjectOf(r)
	if err != nil {
		return err
	}
	view, err := s.Credit.Explain(r.Context(), subject)
	return respond(w, view, err)
}

func (s *server) refreshProfile(w http.ResponseWriter, r *http.Request) error {
	subject, err := s.subjectOf(r)
	if err != nil {
		return err
	}
	return s.create(w, r, parsed(func(_ context.Context, body *field.Object) (flow.Accept, error) {
		if err := body.Err(); err != nil {
			return nil, err
		}
		return s.Credit.Refresh(subject)
	}))
}

func (s *server) signProfile(w http.ResponseWriter, r *http.Request) error {
	subject, err := s.subjectOf(r)
	if err != nil {
		return err
	}
	body, err := readFields(w, r)
	if err != nil {
		return err
	}
	view, err := s.Credit.Sign(r.Context(), subject, body)
	return respond(w, view, err)
}

func (s *server) listProfiles(w http.ResponseWriter, r *http.Request) error {
	if s.Credit == nil {
		return errNoCredit
	}
	query := readQuery(r)
	var after ocx.Subject
	if query.Has("after") {
		after = ocx.ReadSubject(query, "after")
	}
	limit := readLimit(query)
	if err := query.Err(); err != nil {
		return err
	}
	page, err := s.Credit.List(r.Context(), after, limit)
	return respond(w, page, err)
}

func (s *server) untrackProfile(w http.ResponseWriter, r *http.Request) error {
	subject, err := s.subjectOf(r)
	if err != nil {
		return err
	}
	view, err := s.Credit.Untrack(r.Context(), subject)
	return respond(w, view, err)
}
