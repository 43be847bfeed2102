// A shop and its buyers, made of the x402 makers' packages alone. Buyer n has the private key n.
// It prints how many were served. The Go test that runs it judges the payments by the chain.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { HTTPFacilitatorClient } from '@x402/core/server';
import { ExactEvmScheme as BuyerScheme } from '@x402/evm/exact/client';
import { ExactEvmScheme as ShopScheme } from '@x402/evm/exact/server';
import { paymentMiddleware, x402ResourceServer } from '@x402/express';
import { wrapFetchWithPaymentFromConfig } from '@x402/fetch';
import express from 'express';
import { toHex } from 'viem';
import { privateKeyToAccount } from 'viem/accounts';

const [url = '', asset = '', payTo = '', buyers = ''] = process.argv.slice(2);
const network = 'eip155:31337';
const price = { asset, amount: '100', extra: { name: 'Signed', version: '1' } };

const resources = new x402ResourceServer(new HTTPFacilitatorClient({ url })).register(network, new ShopScheme());
const server = express()
  .use(paymentMiddleware({ 'GET /report': { accepts: { scheme: 'exact', network, payTo, price } } }, resources))
  .get('/report', (_, response) => void response.send('the report'))
  .listen(0, '127.0.0.1');
await once(server, 'listening');
const report = `http://127.0.0.1:${(server.address() as AddressInfo).port}/report`;

const isServed = async (response: Response) => (await response.text()) === 'the report';

/** Buys once, but sends the payment that many times at once, and again afterwards. Returns how often it was served. */
async function buy(buyer: number, copies: number): Promise<number> {
  let served = 0;
  const replaying: typeof fetch = async (input, init) => {
    const request = new Request(input, init);
    if (!request.headers.has('PAYMENT-SIGNATURE')) return fetch(request);
    const answers = await Promise.all(Array.from({ length: copies }, () => fetch(request.clone())));
    answers.push(await fetch(request.clone()));
    for (const answer of answers) served += Number(await isServed(answer.clone()));
    return answers[0] ?? assert.fail();
  };
  const client = new BuyerScheme(privateKeyToAccount(toHex(buyer, { size: 32 })));
  await wrapFetchWithPaymentFromConfig(replaying, { schemes: [{ network, client }], spendControls: false })(report);
  return served;
}

const count = Number(buyers);
assert.equal(await buy(count + 1, 1), 0, 'a buyer with no funds was served');
console.log(JSON.stringify(await Promise.all(Array.from({ length: count }, (_, i) => buy(i + 1, i % 20 === 0 ? 4 : 1)))));
server.close();
server.closeAllConnections();
