// Numbers, amounts and times as people read them. No amount passes through a float.

export const count = (n) => BigInt(n).toLocaleString('en-US');

export const plural = (n, noun) => `${count(n)} ${noun}${n === 1 ? '' : 's'}`;

export const short = (id) => (id.length > 16 ? `${id.slice(0, 6)}…${id.slice(-4)}` : id);

/** Cuts a decimal amount of the chain's coin to four digits that matter after the point. */
export function coin(amount) {
  const [whole, fraction = ''] = amount.split('.');
  const kept = (whole === '0' ? fraction.match(/^0*\d{0,4}/)[0] : fraction.slice(0, 4)).replace(/0+$/, '');
  return kept ? `${count(whole)}.${kept}` : count(whole);
}

/** Spells a decimal amount of whole tokens, with every digit. */
export const tokens = (amount) => `${amount.replace(/^\d+/, count)} token${amount === '1' ? '' : 's'}`;

/** Spells a decimal amount of rupees, such as "8350.00". */
export const decimalRupees = (amount) => `₹${amount.replace(/^\d+/, (whole) => BigInt(whole).toLocaleString('en-IN'))}`;

export function rupees(paisa) {
  const amount = BigInt(paisa);
  return decimalRupees(`${amount / 100n}.${String(amount % 100n).padStart(2, '0')}`);
}

export function duration(seconds) {
  const whole = (unit) => Math.floor(Math.max(seconds, 0) / unit);
  if (seconds < 60) return `${whole(1)} s`;
  if (seconds < 3600) return `${whole(60)} min`;
  if (seconds < 2 * 86400) return `${whole(3600)} h ${whole(60) % 60} min`;
  return `${count(whole(86400))} days`;
}

const utc = { name: 'UTC', offset: 0 };
const india = { name: 'IST', offset: 5.5 * 3600 };
let zone = utc;

/** Every time is in one zone: India's if there are payments, since bank statements go by it. */
export function setZone(flows) {
  zone = flows.includes('escrow') ? india : utc;
}

/** Spells RFC 3339 or Unix seconds. */
export function moment(time) {
  const date = new Date((typeof time === 'number' ? time * 1000 : Date.parse(time)) + zone.offset * 1000);
  // A contract takes deadlines that no calendar reaches.
  return Number.isNaN(date.getTime()) ? `Unix time ${time}` : date.toISOString().replace('T', ' ').replace(/\.\d+Z/, ` ${zone.name}`);
}

/** Turns one of the daemon's messages into a sentence. */
export const sentence = (text) => text
  .replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, moment)
  .replace(/^[a-z]+(?= )/, (word) => word[0].toUpperCase() + word.slice(1))
  .replace(/(?<![.!?])$/, '.');

/** For a reviewer: it spells codes as words, and shortens ids, where links beside it lead to them. */
export const brief = (text) => sentence(text.replace(/\b[A-Z]+(_[A-Z]+)+\b/g, (code) => code.toLowerCase().replaceAll('_', ' ')))
  .replace(/0x[\da-f]{64}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g, short);
