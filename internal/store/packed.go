package store

import (
	"bytes"
	"sync"

	"github.com/klauspost/compress/zstd"
)

// A packed record is JSON in a Zstandard frame, whose first bytes no JSON starts with.
const frameMagic = "\x28\xb5\x2f\xfd"

// maxPacked is the most JSON that is packed, and so the most that a damaged frame can allocate.
const maxPacked = 1 << 20

// dictionary holds the phrases of the records that are packed: a record is too short to learn them from
// itself. It is part of the format, so other phrases need a further dictionary with another id.
const (
	dictionaryID = 3
	dictionary   = secondDictionary + `","kind":"action","isolated":true,"fingerprint":"#","request":{"action":"","contract":"0x","message":{"signature":"0x` +
		`{"revision":6,"id":"01a","kind":"attestation","lane":"attest/0x","subject":"0x","request":{"subject":"0x","type":"0x` +
		`","dataHash":"0x0000000000000000000000000000000000000000000000000000000000000000",` +
		`"data":"0x0000000000000000000000000000000000000000000000000000000000000000","uri":"","expiresAt":0},"requestCid":"sha256:` +
		`"},"state":"final","attempts":[{"to":"0xAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA==","effect":"0x","digest":"0x","signedAt":18,"validUntil":18` +
		`}],"slot":{"sender":"0x","nonce":1},"txHash":"0x","logIndex":1,"minedAt":"202Z","fee":1,"result":{"attestationId":"0x` +
		`"},"turns":[{"block":1,"before":{"state":"sent"}}],"createdAt":"202Z","updatedAt":"202` +
		`"result":{"previousScore":"","riskTier":"1","score":"` +
		`","causedAt":1,"changedAt":1,"committedAt":1,"stored":{"score":1,"tier":1,"source":1,"known":true,"reasons":1,"evidence":1,"block":1},"expected":"0x`
	// secondDictionary has the id 2, and is what formats 4 and 5 packed with.
	secondDictionary = firstDictionary + `","minedAt":"20Z","fee":0,"given":{"utrLast4":"","type":""},"earlierTxs":["0x` +
		`{"fingerprint":"/v1/payments sha256:{"fingerprint":"/v1/attestations sha256:","intent":"01` +
		`{"subject":"0x","commit":"01","causedAt":1,"changedAt":1,"committedAt":1,"expected":"0x","preparedAt":17,"commits":[17],"accounted":1,"trail":{`
	// firstDictionary has the id 1, and is what format 3 packed with.
	firstDictionary = `"kind":"payment","state":"superseded","state":"rejected","state":"cancelled","code":"","reason":"",` +
		`{"revision":5,"id":"","kind":"profile","lane":"risk/0x","kind":"attestation","lane":"attest/0x",` +
		`"subject":"0x","request":{"subject":"0x","type":"0x",` +
		`"dataHash":"0x0000000000000000000000000000000000000000000000000000000000000000","data":"0x",` +
		`"uri":"","expiresAt":0},"requestCid":"sha256:"},"state":"final","attempts":[{"to":"0x",` +
		`"data":"AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA==",` +
		`"effect":"0x","digest":"0x","signedAt":17,"validUntil":17}],"slot":{"sender":"0x","nonce":0},` +
		`"txHash":"0x","result":{"attestationId":"0x"},"turns":[{"block":1,"before":{"state":"sent"}}],` +
		`"createdAt":"20Z","updatedAt":"20`
)

var (
	encoder = sync.OnceValues(func() (*zstd.Encoder, error) {
		// Writers take turns, so one small encoder is enough.
		return zstd.NewWriter(nil, zstd.WithEncoderDictRaw(dictionaryID, []byte(dictionary)),
			zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithAllLitEntropyCompression(true),
			zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(64<<10))
	})
	decoder = sync.OnceValues(func() (*zstd.Decoder, error) {
		return zstd.NewReader(nil, zstd.WithDecoderDictRaw(1, []byte(firstDictionary)), zstd.WithDecoderDictRaw(2, []byte(secondDictionary)),
			zstd.WithDecoderDictRaw(dictionaryID, []byte(dictionary)), zstd.WithDecoderMaxMemory(maxPacked))
	})
)

func pack(text []byte) ([]byte, error) {
	packer, err := encoder()
	if err != nil || len(text) > maxPacked {
		return text, err
	}
	return packer.EncodeAll(text, nil), nil
}

// unpack returns a record's JSON, whether or not it is packed.
func unpack(raw []byte) ([]byte, error) {
	if !bytes.HasPrefix(raw, []byte(frameMagic)) {
		return raw, nil
	}
	unpacker, err := decoder()
	if err != nil {
		return nil, err
	}
	return unpacker.DecodeAll(raw, nil)
}
