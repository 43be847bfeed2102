#!/bin/sh
# Submits and looks up scores at $URL with curl and openssl.
set -eu

call() { curl --silent --show-error --fail --noproxy '*' "$@"; }

submit() {
	signature=$(printf %s "$2" | openssl dgst -sha256 -hmac "$DLX_ORACLE_INGEST_SECRET" -hex | sed 's/.* //')
	call "$URL/api/oracle/$1" -H "X-Oracle-Signature: $signature" -H 'X-Oracle-Source: curl-client' -d "$2"
}

hash=0x1234567890abcdef1234567890abcdef12345678
submit submit '{ "tx_hash": "'$hash'", "score": "0.750", "model_id": "risk-v1", "note": "₹" }'
submit submit_batch '{"submissions":[{"tx_hash":"0x12345678","score":"0"},{"tx_hash":"0x87654321","score":"1"}]}'
call "$URL/api/oracle/risk/$hash"
