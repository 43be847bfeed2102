package direct

import (
	"context"
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/keystore"
)

var registryABI = bindings.NewSubjectRegistry()

// Subjects is a SubjectRegistry.
type Subjects struct{ contract }

// Subject is an identity for something that is not a wallet.
type Subject struct {
	ID         common.Hash    `json:"subjectId"`
	Type       common.Hash    `json:"type"`
	Controller common.Address `json:"controller"`
}

// TypeName returns the label of one of the usual types of subject, and any other in hex.
func TypeName(kind common.Hash) string {
	for _, label := range []string{"DEAL", "POOL", "SPV"} {
		if ocx.Label(label) == kind {
			return label
		}
	}
	return kind.Hex()
}

// OpenSubjects returns the registry at contracts.subject_registry.
func OpenSubjects(ctx context.Context, node *transact.Client, address common.Address) (Subjects, error) {
	registry, err := openContract(ctx, node, "contracts.subject_registry", address)
	return Subjects{registry}, err
}

// Create makes a subject that the key controls, and returns its id. Without a salt,
// the number of subjects that the key has made serves as one.
func (s Subjects) Create(ctx context.Context, controller keystore.Signer, kind common.Hash, salt *common.Hash) (common.Hash, Sent, error) {
	call := registryABI.PackCreateSubjectWithNonce(kind)
	if salt != nil {
		call = registryABI.PackCreateSubject(kind, *salt)
	}
	receipt, err := s.send(ctx, controller, call)
	if err != nil {
		return common.Hash{}, Sent{}, err
	}
	for _, log := range receipt.Logs {
		if created, err := registryABI.UnpackSubjectCreatedEvent(log); err == nil {
			return created.SubjectId, sentOf(receipt), nil
		}
	}
	return common.Hash{}, Sent{}, fmt.Errorf("transaction %s created no subject; check contracts.subject_registry", receipt.TxHash)
}

// Get returns a subject, or fails if nobody has created it.
func (s Subjects) Get(ctx context.Context, id common.Hash) (Subject, error) {
	controller, err := transact.Read(ctx, s.node, s.address, registryABI.PackControllerOf(id), registryABI.UnpackControllerOf)
	if err != nil {
		return Subject{}, err
	}
	if controller == (common.Address{}) {
		return Subject{}, fmt.Errorf("the registry has no subject %s", id)
	}
	kind, err := transact.Read(ctx, s.node, s.address, registryABI.PackSubjectTypeOf(id), registryABI.UnpackSubjectTypeOf)
	return Subject{ID: id, Type: kind, Controller: controller}, err
}

// Authorizes reports whether an account is the subject's controller or a delegate.
func (s Subjects) Authorizes(ctx context.Context, id common.Hash, account common.Address) (bool, error) {
	return transact.Read(ctx, s.node, s.address, registryABI.PackIsAuthorized(id, account), registryABI.UnpackIsAuthorized)
}

// SetDelegate adds or removes a delegate.
func (s Subjects) SetDelegate(ctx context.Context, controller keystore.Signer, id common.Hash, delegate common.Address, allowed bool) (Sent, error) {
	if _, err := s.Get(ctx, id); err != nil {
		return Sent{}, err
	}
	receipt, err := s.send(ctx, controller, registryABI.PackSetDelegate(id, delegate, allowed))
	if err != nil {
		return Sent{}, err
	}
	return sentOf(receipt), nil
}
