import { reviveTransported } from "./hydrate/instances.js";
import { TRANSPORTS, ownKeysOf, signatureOf } from "./shared/transports.js";
import type { Registry, Transport, Transported } from "./shared/transports.js";

export interface Codec<Instance, Encoded> {
  /** Runs on the server. It may give anything that can be sent, and all of that is public. */
  encode(instance: Instance): Encoded;
  /** Runs in the browser. */
  decode(encoded: Encoded): Instance;
}

const transports: Transport[] = [];

const revive = ([encoded, name, signature, twin, ownKeys]: Transported): unknown => {
  const alike = transports.filter((known) => known.signature == signature);
  const named = transports.filter((known) => known.name == name);
  const givesSameKeys = (known: Transport): boolean => {
    try {
      return ownKeysOf(known.decode(encoded)) == ownKeys;
    } catch {
      return false;
    }
  };
  const fitting = twin == null ? alike : alike.filter(givesSameKeys);
  // The last of a name, as a hot update registers a class again. A library's builds may differ in their members.
  const found =
    fitting.findLast((known) => named.includes(known)) ??
    (fitting.length == 1 ? fitting[0] : fitting.find((known) => known == alike[twin!])) ??
    (alike.length ? undefined : named.at(-1));
  return found?.decode(encoded);
};

/** Lets instances of a class travel from the server to the browser. Call it in a module that both sides load. */
export const transport = <Instance extends object, Encoded>(
  // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- A constructor may be private.
  Class: Function & { prototype: Instance },
  codec: Codec<Instance, Encoded>,
): void => {
  const { encode, decode } = codec ?? {};
  if (!Class?.prototype || !encode || !decode) throw new TypeError("transport() takes a class and { encode, decode }.");
  const { prototype, name } = Class;
  const known: Transport = { prototype, name, signature: signatureOf(prototype), encode, decode };
  transports.push(known);
  ((globalThis as Registry)[TRANSPORTS] ??= []).push(known);
  reviveTransported(revive);
};
