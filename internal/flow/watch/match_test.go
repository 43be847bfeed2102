package watch

import (
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/chain"
)

func hash(text string) string { return crypto.Keccak256Hash([]byte(text)).Hex() }

// logOf spells a log by hand: topics and words of data in hex, padded on the left.
func logOf(signature string, topics []string, words ...string) *types.Log {
	log := &types.Log{Address: common.HexToAddress(contract), Topics: []common.Hash{common.HexToHash(hash(signature))}}
	for _, topic := range topics {
		log.Topics = append(log.Topics, common.HexToHash(topic))
	}
	for _, word := range words {
		log.Data = append(log.Data, common.HexToHash(word).Bytes()...)
	}
	return log
}

// left spells up to 32 bytes as a word, padded on the right.
func left(text string) string { return common.Bytes2Hex(common.RightPadBytes([]byte(text), 32)) }

func TestWhichLogsAWatchWants(t *testing.T) {
	const (
		plain = "Transfer(address,address,uint256)"
		note  = "Note(string indexed tag, string text, bool, int8 step)"
	)
	paid := logOf(plain, []string{alice, bob}, "64")
	elsewhere := *paid
	elsewhere.Address = common.HexToAddress(alice)
	noted := func(text string) *types.Log {
		return logOf("Note(string,string,bool,int8)", []string{hash("urgent")}, "60", "01", strings.Repeat("f", 64), common.Bytes2Hex([]byte{byte(len(text))}), left(text))
	}
	for _, c := range []struct {
		event, where string
		log          *types.Log
		want         verdict
	}{
		{transfer, "", paid, wanted},
		{transfer, "", &elsewhere, unwanted},
		{transfer, "", logOf("Approval(address,address,uint256)", []string{alice, bob}, "64"), unwanted},
		{transfer, "", &types.Log{Address: paid.Address}, unwanted},
		{transfer, "", logOf(plain, []string{alice, bob, "64"}), misfit}, // as ERC-721 has it
		{transfer, "", logOf(plain, []string{alice, bob}), misfit},
		{transfer, "", logOf(plain, []string{alice, hash("no address")}, "64"), misfit},
		{plain, "", paid, misfit},
		{transfer, "to = '" + strings.ToLower(bob) + "'", paid, wanted},
		{transfer, "to = '" + alice + "'", paid, unwanted},
		{transfer, "to = ['" + alice + "', '" + bob + "']", paid, wanted},
		{transfer, "value = [1, '100']", paid, wanted},
		{transfer, "value = 101", paid, unwanted},
		{transfer, "to = '" + bob + "', value = 101", paid, unwanted},
		{note, "tag = 'urgent', text = 'hi', 2 = true, step = -1", noted("hi"), wanted},
		{note, "tag = 'Urgent'", noted("hi"), unwanted},
		{note, "text = 'hi '", noted("hi"), unwanted},
		{note, "text = ''", noted("hi"), unwanted},
		{note, "text = ''", noted(""), wanted},
		{note, "2 = false", noted("hi"), unwanted},
		{note, "step = 1", noted("hi"), unwanted},
	} {
		if _, got := (decoder{}).match(mustParse(t, entry(c.event, "where = {"+c.where+"}")), c.log); got != c.want {
			t.Errorf("%s where %s: got verdict %d, want %d, for %+v", c.event, c.where, got, c.want, c.log)
		}
	}
}

func TestHowArgumentsAreSpelt(t *testing.T) {
	ones := strings.Repeat("f", 64)
	for _, c := range []struct {
		event string
		log   *types.Log
		want  string
	}{
		{"E()", logOf("E()", nil), `{}`},
		{"E(uint8 a, int b, uint indexed c)", logOf("E(uint8,int256,uint256)", []string{ones}, "07", ones),
			`{"a":"7","b":"-1","c":"115792089237316195423570985008687907853269984665640564039457584007913129639935"}`},
		{"E(address, bool, bytes2)", logOf("E(address,bool,bytes2)", nil, alice, "01", left("ab")), `{"0":"` + alice + `","1":true,"2":"0x6162"}`},
		{"E(string indexed a, uint[] indexed b)", logOf("E(string,uint256[])", []string{hash("a"), hash("b")}), `{"a":"` + hash("a") + `","b":"` + hash("b") + `"}`},
		{"E((uint id, bool ok)[] a)", logOf("E((uint256,bool)[])", nil, "20", "01", "05", "00"), `{"a":[{"id":"5","ok":false}]}`},
		{"E(string a)", logOf("E(string)", nil, "20", "08", left("é\xff\x00\x1b\"\n!")), `{"a":"é` + "\uFFFD" + `\u0000\u001b\"\n!"}`},
	} {
		if event, _ := (decoder{}).match(mustParse(t, entry(c.event, "")), c.log); string(event.Args) != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.event, event.Args, c.want)
		}
	}
}

func TestALargeChunkIsSplitBetweenBlocks(t *testing.T) {
	const full = chain.LogsPerScan
	for _, c := range []struct {
		blocks []uint64 // of the logs in a chunk that ends at block 20
		want   [][2]int // each part's number of logs, and its end
	}{
		{nil, [][2]int{{0, 20}}},
		{[]uint64{10, 12, 15, 15}, [][2]int{{4, 20}}},
		{append(slices.Repeat([]uint64{11}, full), 12, 13, 14), [][2]int{{full, 12}, {3, 20}}},
		{append(slices.Repeat([]uint64{10}, full+1), 12), [][2]int{{full + 1, 12}, {1, 20}}},
	} {
		whole := chunk{end: 20}
		for _, block := range c.blocks {
			whole.logs = append(whole.logs, types.Log{BlockNumber: block})
		}
		var got [][2]int
		for _, part := range whole.split() {
			got = append(got, [2]int{len(part.logs), int(part.end)})
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%d logs became %v; want %v", len(c.blocks), got, c.want)
		}
	}
}
