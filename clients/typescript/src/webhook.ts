import { createHmac, timingSafeEqual } from 'node:crypto';
import type { Webhook } from './types.js';

const toleranceSeconds = 5 * 60;

/**
 * Returns the message in a webhook's request, and throws unless the daemon sent it within five minutes.
 * Give the body exactly as it came, and the secret as `whsec_` and base64. Drop repeats by `id`.
 */
export function verifyWebhook(secret: string, headers: Headers | NodeJS.Dict<string | string[]>, body: string | Uint8Array): Webhook & { id: string } {
  const header = (name: string) => String((headers instanceof Headers ? headers.get(name) : headers[name]) ?? '');
  const [id, timestamp] = [header('webhook-id'), header('webhook-timestamp')];
  const key = Buffer.from(secret.replace(/^whsec_/, ''), 'base64');
  if (key.length === 0) throw new Error("the webhook's secret is empty");
  const wanted = Buffer.from(`v1,${createHmac('sha256', key).update(`${id}.${timestamp}.`).update(body).digest('base64')}`);
  const given = header('webhook-signature').split(' ').map((signature) => Buffer.from(signature));
  if (!given.some((signature) => signature.length === wanted.length && timingSafeEqual(signature, wanted))) {
    throw new Error("the webhook's signature is wrong");
  }
  if (!(Math.abs(Date.now() / 1000 - Number(timestamp)) <= toleranceSeconds)) throw new Error('the webhook is too old, or a clock is wrong');
  return { ...(JSON.parse(Buffer.from(body).toString()) as Webhook), id };
}
