package attest

import (
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

// landings holds, by subject, type and id, our intents that have landed. It
// goes back to the newest final one, since a reorg can undo any after that.
const landings = store.Set("attest.landings")

func typeKey(statement ocx.Statement) []byte {
	return store.Key(statement.Subject.Bytes(), statement.Type[:])
}

func noteLanded(tx store.Tx, in *intent.Intent, statement ocx.Statement) {
	prefix := typeKey(statement)
	landings.Add(tx, store.Key(prefix, in.ID[:]))
	var before []byte
	for key := range landings.Scan(tx, store.Prefix(prefix)) {
		if before != nil {
			if stateOf(tx, intent.ID(key[len(prefix):])) != intent.Final {
				return
			}
			landings.Delete(tx, before)
		}
		before = store.Key(key)
	}
}

// superseded reports whether a later intent for the same subject and type has landed.
func superseded(tx store.Tx, in *intent.Intent, statement ocx.Statement) bool {
	prefix := typeKey(statement)
	later := store.Range{From: store.Key(prefix, in.ID[:], []byte{0}), To: store.Prefix(prefix).To}
	for key := range landings.Scan(tx, later) {
		if stateOf(tx, intent.ID(key[len(prefix):])).Landed() {
			return true
		}
	}
	return false
}

func stateOf(tx store.Tx, id intent.ID) intent.State {
	if in := intent.Get(tx, id); in != nil {
		return in.State
	}
	return intent.Final // and since pruned
}
