// An x402 facilitator for the "exact" scheme. It has no keys and no state: the daemon has both.
// It serves each ERC-3009 action that its token may call.

import { randomUUID } from 'node:crypto';
import type { AddressInfo } from 'node:net';
import { RefusedError, Sigrelay } from '@sigrelay/client';
import express from 'express';
import { z } from 'zod';

/** The maker's client gives up after 90 seconds. */
const settleWithinMs = 80_000;
/** An authorisation must outlive the merchant's work and a few blocks. */
const leastLifeSeconds = 30;

const env = z
  .object({ SIGRELAY_URL: z.string().default('http://127.0.0.1:3000'), SIGRELAY_TOKEN: z.string(), PORT: z.coerce.number().default(4022) })
  .parse(process.env);
const relay = new Sigrelay({ url: env.SIGRELAY_URL, token: env.SIGRELAY_TOKEN, patienceMs: settleWithinMs });
const { chainId, actions } = await relay.get('/v1/actions');
const network = `eip155:${chainId}`;

const address = z.string().regex(/^0x[0-9a-f]{40}$/i).toLowerCase();
const whole = z.string().regex(/^\d{1,78}$/).transform(BigInt);
const terms = z.object({ scheme: z.string(), network: z.string(), asset: address, payTo: address, amount: whole });
const requestBody = z.object({
  paymentRequirements: terms,
  paymentPayload: z.object({
    x402Version: z.literal(2),
    accepted: terms,
    payload: z.object({
      signature: z.string(),
      authorization: z.object({ from: address, to: address, value: whole, validAfter: whole, validBefore: whole, nonce: z.string() }),
    }),
  }),
});

/** Says why a payment will not do, in one of x402's words or the daemon's. */
class Invalid extends Error {}

function reasonOf(error: unknown): string {
  if (error instanceof Invalid) return error.message;
  if (error instanceof RefusedError && error.code && error.status < 500) return error.code.toLowerCase();
  console.error(error);
  return 'facilitator_unavailable';
}

/** Returns the call that pays what the merchant asks. */
function read(body: unknown) {
  const parsed = requestBody.safeParse(body);
  if (!parsed.success) throw new Invalid('invalid_payload');
  const { paymentRequirements: asked, paymentPayload } = parsed.data;
  const { authorization: message, signature } = paymentPayload.payload;
  const action = actions.find((each) => each.primaryType === 'TransferWithAuthorization' && each.contract?.toLowerCase() === asked.asset);
  if (asked.scheme !== 'exact') throw new Invalid('unsupported_scheme');
  if (asked.network !== network) throw new Invalid('invalid_network');
  if (!action) throw new Invalid('unsupported_asset');
  if (terms.keyof().options.some((name) => paymentPayload.accepted[name] !== asked[name])) throw new Invalid('invalid_payment_requirements');
  if (message.to !== asked.payTo) throw new Invalid('invalid_exact_evm_payload_recipient_mismatch');
  if (message.value !== asked.amount) throw new Invalid('invalid_exact_evm_payload_authorization_value_mismatch');
  return { action: action.name, request: { message, signature }, payer: message.from };
}

async function verify(body: unknown) {
  const { action, request, payer } = read(body);
  const now = Date.now() / 1000;
  if (request.message.validBefore < now + leastLifeSeconds) throw new Invalid('invalid_exact_evm_payload_authorization_valid_before');
  if (request.message.validAfter > now) throw new Invalid('invalid_exact_evm_payload_authorization_valid_after');
  const verdict = await relay.check(action, request);
  return { isValid: verdict.ok, invalidReason: verdict.code?.toLowerCase(), payer };
}

async function settle(body: unknown) {
  const { action, request, payer } = read(body);
  // The daemon knows a signed message that it has, so every ask for one payment follows one intent.
  const intent = await relay.call(action, request, { wait: 'mined', signal: AbortSignal.timeout(settleWithinMs) });
  const answer = { network, payer, transaction: intent.txHash ?? '' };
  if (intent.state !== 'mined' && intent.state !== 'final') {
    const pending = intent.state === 'queued' || intent.state === 'sent';
    return { ...answer, success: false, errorReason: pending ? 'settlement_pending' : (intent.code ?? intent.state).toLowerCase() };
  }
  // One payment must buy one answer. An idempotency key belongs to the first body that uses it, so of all
  // who ask, only one gets past this line. Its own retries have the same body, and pass too.
  try {
    await relay.call(action, { ...request, externalId: randomUUID() }, { idempotencyKey: `x402-settled-${intent.id}` });
  } catch (error) {
    if (error instanceof RefusedError && error.status === 409) throw new Invalid('duplicate_settlement');
    throw error;
  }
  return { ...answer, success: true };
}

const server = express()
  .use(express.json())
  .get('/supported', (_, response) => {
    response.json({ kinds: [{ x402Version: 2, scheme: 'exact', network }], extensions: [], signers: {} });
  })
  .post('/verify', async ({ body }, response) => {
    response.json(await verify(body).catch((error) => ({ isValid: false, invalidReason: reasonOf(error) })));
  })
  .post('/settle', async ({ body }, response) => {
    response.json(await settle(body).catch((error) => ({ success: false, errorReason: reasonOf(error), transaction: '', network })));
  })
  // Whoever reaches it has gas paid for them, so it listens only for a merchant on the same host.
  .listen(env.PORT, '127.0.0.1', (error) => {
    if (error) throw error;
    console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  });
