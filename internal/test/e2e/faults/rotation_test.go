package faults

import (
	"testing"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestReorgedWorkOfARetiredSenderIsTakenOver(t *testing.T) {
	s := onAnvil(t)
	s.Start()
	id := s.attest()
	s.finish()
	first := s.Await(id, intent.Mined)

	s.Set("keys.senders", rig.List(s.KeyRef(devnet.Sender2)))
	s.Restart()
	s.until("the new sender to start", func() bool { return s.senderStatus().Balance != "" })
	s.Reorg(1)
	s.until("the reorg to be seen", func() bool { return s.Intent(id).Block != first.Block })
	s.finish()
}
