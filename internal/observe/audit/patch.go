package audit

import (
	"errors"
	"maps"
	"reflect"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
)

// hashMembers are the members of a policy that a patch holds as an index here and 32 bytes.
var hashMembers = []string{"digest", "tx_hash"}

// diffPolicy returns what changed: the new hashes, then an object of the other members,
// in which null removes one.
func diffPolicy(before, after canon.Object) (patch []byte) {
	changed := canon.Object{}
	for name := range before {
		changed[name] = canon.Null{}
	}
	maps.Copy(changed, after)
	maps.DeleteFunc(changed, func(name string, value canon.Value) bool { return reflect.DeepEqual(before[name], value) })
	for i, name := range hashMembers {
		text, _ := changed.Text(name)
		if hash := common.HexToHash(text); hash.Hex() == text {
			patch = append(append(patch, byte(i)), hash[:]...)
			delete(changed, name)
		}
	}
	return append(patch, canon.UTF8.Encode(changed)...)
}

// patchPolicy undoes diffPolicy.
func patchPolicy(before canon.Object, patch []byte) (canon.Object, error) {
	after := canon.Object{}
	maps.Copy(after, before)
	for len(patch) > 0 && int(patch[0]) < len(hashMembers) {
		if len(patch) <= common.HashLength {
			return nil, errors.New("a hash is cut short")
		}
		after[hashMembers[patch[0]]] = canon.String(common.Hash(patch[1:]).Hex())
		patch = patch[1+common.HashLength:]
	}
	changed, err := canon.ParseObject(patch)
	maps.Copy(after, changed)
	maps.DeleteFunc(after, func(_ string, value canon.Value) bool { return value == canon.Null{} })
	return after, err
}
