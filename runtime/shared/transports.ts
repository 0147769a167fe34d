// A minifier renames classes, so the two sides know a class by the names of its members, which it leaves alone.

export interface Transport {
  prototype: object;
  name: string;
  signature: string;
  encode(instance: unknown): unknown;
  decode(encoded: unknown): unknown;
}

/** Where a server's bundles, which may each have a copy of this module, share their transports. */
export const TRANSPORTS: unique symbol = Symbol.for("prism-sfc.transports");

export type Registry = { [TRANSPORTS]?: Transport[] };

export const signatureOf = (prototype: object): string => {
  let hash = 0;
  for (let type = prototype; Object.getPrototypeOf(type); type = Object.getPrototypeOf(type)) {
    for (const letter of Object.getOwnPropertyNames(type).sort().join())
      hash = (hash * 31 + letter.charCodeAt(0)) % 1679609;
  }
  return hash.toString(36);
};

/** Tells apart classes that have the same members. */
export const ownKeysOf = (instance: unknown): string => Object.keys(Object(instance)).sort().join();

/** What follows the tag. `twin` is there if the server has other classes with this signature. */
export type Transported = [encoded: unknown, name: string, signature: string, twin?: number, ownKeys?: string];
