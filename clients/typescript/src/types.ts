import type { components, paths } from './schema.js';

export type Schemas = components['schemas'];
export type Intent = Schemas['Intent'];
export type Verdict = Schemas['Verdict'];
export type Milestone = components['parameters']['Wait'];

/** An intent that is on the daemon's disk. `replayed` is set if it was there before this request, or this try of it. */
export type Accepted = Schemas['Accepted'] & { replayed: boolean };

/** A body in which any whole number may be a bigint, and any list or object read-only, as viem has them. */
export type Loose<T> = number extends T
  ? T | bigint
  : T extends readonly (infer Item)[]
    ? readonly Loose<Item>[]
    : T extends object
      ? { readonly [Name in keyof T]: Loose<T[Name]> }
      : T;

/** `message` and `args` take any object, since one that is declared as an interface fits no index signature. */
export type CallRequest = Omit<Schemas['CallRequest'], 'message' | 'args'> & { message?: object; args?: object };

export type Webhook =
  | { type: `intent.${string}`; timestamp: string; data: Intent & { previousState?: Intent['state'] } }
  | { type: `event.${string}`; timestamp: string; data: Schemas['Event'] }
  | { type: `alert.${string}`; timestamp: string; data: Schemas['Alert'] };

type Json<Body> = { content: { 'application/json': Body } };

/** The paths that are free of parameters, and whose method has that shape. */
type PathsWith<Shape> = { [Path in Exclude<keyof paths, `${string}{${string}`>]: paths[Path] extends Shape ? Path : never }[Exclude<keyof paths, `${string}{${string}`>];

export type CreatingPath = PathsWith<{ post: { responses: { 202: components['responses']['Accepted'] } } }>;
export type ReadablePath = PathsWith<{ get: { responses: { 200: Json<unknown> } } }>;
export type PagedPath = PathsWith<{ get: { responses: { 200: Json<{ next: string }> } } }>;

export type BodyOf<Path extends CreatingPath> = paths[Path] extends { post: { requestBody: Json<infer Body> } } ? Loose<Body> : never;
export type QueryOf<Path extends keyof paths> = paths[Path] extends { get: { parameters: { query?: infer Query } } } ? Loose<Query> : never;
export type AnswerOf<Path extends keyof paths> = paths[Path] extends { get: { responses: { 200: Json<infer Body> } } } ? Body : never;
