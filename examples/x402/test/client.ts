// Tries the installed client against a daemon. The Go test that runs it passes on a webhook's secret and port.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { RefusedError, Sigrelay, UnansweredError, verifyWebhook } from '@sigrelay/client';
import { toHex } from 'viem';
import { privateKeyToAccount } from 'viem/accounts';

const [url = '', token = '', usdc = '', secret = '', port = ''] = process.argv.slice(2);
const relay = new Sigrelay({ url, token });
const payer = privateKeyToAccount(toHex(1, { size: 32 }));
const fields = { from: 'address', to: 'address', value: 'uint256', validAfter: 'uint256', validBefore: 'uint256', nonce: 'bytes32' };

async function authorise(nonce: number, value: bigint) {
  const message = { from: payer.address, to: toHex(0xc0ffe, { size: 20 }), value, validAfter: 0n, validBefore: 2n ** 40n, nonce: toHex(nonce, { size: 32 }) };
  const signature = await payer.signTypedData({
    domain: { name: 'Signed', version: '1', chainId: 31337, verifyingContract: usdc as `0x${string}` },
    types: { TransferWithAuthorization: Object.entries(fields).map(([name, type]) => ({ name, type })) },
    primaryType: 'TransferWithAuthorization',
    message,
  });
  return { message, signature };
}

const receiver = createServer().listen(Number(port), '127.0.0.1');
const delivered = once(receiver, 'request');

const payment = await authorise(1, 7n);
assert.deepEqual([(await relay.check('pay', payment)).ok, (await relay.check('pay', await authorise(2, 2n ** 200n))).code], [true, 'WOULD_REVERT']);

// The first answer is lost on its way.
let tries = 0;
const lossy = new Sigrelay({ url, token, fetch: (input, init) => fetch(input, init).then((answer) => (tries++ ? answer : Promise.reject(new Error('reset')))) });
const paid = await lossy.call('pay', { ...payment, externalId: 'order-1' }, { wait: 'mined' });
assert.deepEqual([paid.state, paid.externalId, paid.replayed], ['mined', 'order-1', true]);
assert.equal((await relay.intent(paid.id, { wait: 'final', signal: AbortSignal.timeout(500) })).state, 'mined');

const attested = await relay.submit('/v1/attestations', { subject: payer.address, type: 'NOI_USD6', data: 2n ** 70n }, { idempotencyKey: 'noi', wait: 'sent' });
const listed: string[] = [];
for await (const page of relay.pages('/v1/intents', { limit: 1 })) listed.push(...page.intents.map(({ id }) => id));
assert.deepEqual(listed.slice(0, 2), [paid.id, attested.id]);

await assert.rejects(relay.call('pay', { message: {}, signature: payment.signature }), (error) => error instanceof RefusedError && error.field === 'message.from');
await assert.rejects(relay.call('pay', { message: { value: 2 ** 60 } }), RangeError);
const cutOff = new Sigrelay({ url, token, patienceMs: 0, fetch: () => Promise.reject(new Error('reset')) });
await assert.rejects(cutOff.call('pay', payment, { idempotencyKey: 'k' }), (error) => error instanceof UnansweredError && error.idempotencyKey === 'k');

// Once a try may have got in, no refusal that the daemon gives before it looks at the key says that nothing was paid.
let turns = 0;
const lockedOut = new Sigrelay({ url, token: 'rotated', fetch: (input, init) => (turns++ ? fetch(input, init) : Promise.reject(new Error('reset'))) });
await assert.rejects(lockedOut.call('pay', payment), UnansweredError);
// Nor does a token that may not follow an intent, which another token made.
const forbidden = Response.json({ code: 'FORBIDDEN' }, { status: 403 });
const blind = new Sigrelay({ url, token, fetch: (input, init) => (init?.method ? fetch(input, init) : Promise.resolve(forbidden)) });
assert.equal((await blind.call('pay', payment, { wait: 'final' })).id, paid.id);

const [request, response] = await delivered;
const body = await text(request);
response.end();
assert.equal(verifyWebhook(secret, request.headers, body).type, 'intent.mined');
assert.throws(() => verifyWebhook(secret, request.headers, `${body} `), /signature/);
receiver.close();
receiver.closeAllConnections();
