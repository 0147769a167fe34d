import { MAX_DEPTH, Refusal } from "./refusal.js";

/** What a query string says of one value, before a type gives it a meaning. */
export class QueryValue {
  /** One for each time that the name occurs. */
  readonly texts: string[] = [];
  readonly fields = new Map<string, QueryValue>();

  static of(text: string): QueryValue {
    const value = new QueryValue();
    value.texts.push(text);
    return value;
  }
}

const NAME = /^[^.[\]]+(?:\.[^.[\]]+|\[[^[\]]+\])*(?:\[\])?$/;
const KEY = /\[([^[\]]+)\]|([^.[\]]+)/g;

/** Reads the forms that back ends write: `tags=a&tags=b`, `tags[]=a`, `tags[0]=a`, `user[name]=a` and `user.name=a`. */
export const parseQuery = (parameters: URLSearchParams): QueryValue => {
  const root = new QueryValue();
  for (const [name, text] of parameters) {
    if (!NAME.test(name))
      throw new Refusal("is not a field's name. Write a[b] for a field, and a[0][b] for one in a list.", [name]);
    const keys = Array.from(name.matchAll(KEY), ([, bracketed, plain]) => bracketed ?? plain);
    if (keys.length > MAX_DEPTH) throw new Refusal(`is nested more than ${MAX_DEPTH} deep.`, [keys[0]]);
    let value = root;
    for (const key of keys) {
      if (!value.fields.has(key)) value.fields.set(key, new QueryValue());
      value = value.fields.get(key)!;
    }
    value.texts.push(text);
  }
  return root;
};
