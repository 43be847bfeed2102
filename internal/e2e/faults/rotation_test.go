package faults

import (
	"testing"

	"github.com/sigrelay/sigrelay/internal/devnet"
	"github.com/sigrelay/sigrelay/internal/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/intent"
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
