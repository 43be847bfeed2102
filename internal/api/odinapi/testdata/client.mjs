// Sends an envelope as a JavaScript client does, then verifies the answer, the
// chain and the bundle with nothing but Node's own JSON and cryptography.
import assert from "node:assert/strict";
import { createHash, createPrivateKey, createPublicKey, randomUUID, sign, verify } from "node:crypto";

const [base, d, x] = process.argv.slice(2);
const jwk = { kty: "OKP", crv: "Ed25519", x };
const key = createPrivateKey({ format: "jwk", key: { ...jwk, d } });

const sorted = (_, value) =>
  value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
const canonical = (value) => JSON.stringify(value, sorted);
const sha256 = (value) => createHash("sha256").update(canonical(value)).digest("hex");
const cidOf = (value) => `sha256:${sha256(value)}`;
const get = async (path) => (await fetch(base + path)).json();

const { keys } = await get("/.well-known/jwks.json");
function assertSigned(kid, text, signature) {
  const signer = createPublicKey({ format: "jwk", key: keys.find((key) => key.kid === kid) });
  assert.ok(verify(null, Buffer.from(text), signer, Buffer.from(signature, "base64url")), text);
}

// Python would spell these floats 1e-05 and 1e-07.
const payload = { rates: [0.00001, 1e-7], action: "payment", note: "₹" };
const [trace_id, ts, cid] = [randomUUID(), new Date().toISOString(), cidOf(payload)];
const signature = sign(null, Buffer.from(`${cid}|${trace_id}|${ts}`), key).toString("base64url");
const envelope = { trace_id, ts, sender: { kid: "js", jwk }, payload, payload_type: "a", target_type: "b", signature };
const response = await fetch(`${base}/v1/odin/envelope`, { method: "POST", body: JSON.stringify(envelope) });
const answer = await response.json();
const header = (name) => response.headers.get(`X-ODIN-${name}`);

assert.equal(response.status, 200, JSON.stringify(answer));
assert.equal(answer.receipt.request_cid, cid);
assert.deepEqual(["Trace-Id", "Receipt-Hash", "Response-CID"].map(header), [trace_id, answer.receipt.receipt_hash, cidOf(answer)]);
assertSigned(header("KID"), `${cidOf(answer)}|${trace_id}|${answer.receipt.ts}`, header("Signature"));

const { hops } = await get(`/v1/receipts/hops/chain/${trace_id}`);
assert.equal(hops.length, 2);
assert.deepEqual(hops[0], answer.receipt);
hops.forEach(({ receipt_hash, receipt_signature, ...content }, hop) => {
  assert.deepEqual([content.hop, content.prev_receipt_hash, receipt_hash], [hop, hops[hop - 1]?.receipt_hash ?? null, sha256(content)]);
  assertSigned(content.gateway_kid, canonical(content), receipt_signature);
});

const { bundle_cid, bundle_signature, ...bundle } = await get(`/v1/receipts/export/${trace_id}`);
assert.deepEqual([bundle.receipts, bundle_cid], [hops, cidOf(bundle)]);
assertSigned(bundle.gateway_kid, `${bundle_cid}|${trace_id}|${bundle.exported_at}`, bundle_signature);
console.log("passed");
