// Submits signed scores to $URL and watches them arrive on the WebSocket.
import assert from "node:assert/strict";
import { createHmac, createPrivateKey, sign } from "node:crypto";
import { on } from "node:events";

const { URL: base, DLX_ORACLE_INGEST_SECRET: secret } = process.env;
const [seed, publicKey, txHash] = process.argv.slice(2);
const urlSafe = (text) => Buffer.from(text, "base64").toString("base64url");
const key = createPrivateKey({ format: "jwk", key: { kty: "OKP", crv: "Ed25519", d: urlSafe(seed), x: urlSafe(publicKey) } });

function scored(score) {
  const signature = sign(null, Buffer.from(`${txHash}:${score}:risk-v1`), key).toString("base64");
  return { tx_hash: txHash, score, model_id: "risk-v1", signature };
}

async function post(route, value) {
  const body = JSON.stringify(value);
  const headers = { "X-Oracle-Signature": createHmac("sha256", secret).update(body).digest("hex") };
  return (await fetch(`${base}/api/oracle/${route}`, { method: "POST", headers, body })).json();
}

const socket = new WebSocket(`${base.replace("http", "ws")}/ws`);
const messages = on(socket, "message");
const nextFrame = async () => JSON.parse((await messages.next()).value[0].data);

assert.equal((await nextFrame()).type, "connection_established");
socket.send(JSON.stringify({ type: "ping" }));
const pong = await nextFrame();
assert.equal(pong.type, "pong");
assert.equal(new Date(pong.timestamp).toISOString(), pong.timestamp);

assert.equal((await post("submit", scored("0.75"))).success, true);
const batch = await post("submit_batch", { submissions: [{ ...scored("0.1"), score: "0.9" }, scored("0.20")] });
assert.deepEqual([batch.success, batch.data.processed, batch.data.failed], [false, 1, 1]);
for (const score of ["0.75", "0.20"]) {
  const { type, data } = await nextFrame();
  assert.deepEqual([type, data.txHash, data.score], ["oracle_risk_updated", txHash, score]);
}

const found = await (await fetch(`${base}/api/oracle/risk/${txHash}`)).json();
assert.equal(found.data.score, "0.20");
console.log("passed");
process.exit();
