import { isHttpError, isRedirect } from "../router/outcomes.js";
import { builtIns } from "../shared/built-ins.js";
import { asError, receiveError, type SentError } from "../shared/caught.js";
import { attempts, isWaiting } from "./stream/attempts.js";

/** A stream may render a part several times. */
const logged = new WeakSet<Error>();

const travels = (value: unknown): boolean =>
  value === null || typeof value == "string" || typeof value == "boolean" || Number.isFinite(value);

const describe = (error: Error, members: string[]): SentError => {
  const classes = builtIns();
  // By name too, as a test runner's errors may be of another realm.
  const position = classes.findIndex(
    (Class) => error instanceof Class || (Class.name == error.name && /Error$/.test(Class.name)),
  );
  const entries = members.map((name) => [name, Reflect.get(error, name)]).filter(([, value]) => travels(value));
  return [
    position < 0 ? classes.indexOf(Error) : position,
    { name: `${error.name ?? "Error"}`, ...Object.fromEntries(entries) },
  ];
};

const inComment = (json: string): string =>
  json.replace(/[<>-]/g, (character, at) =>
    character == "-" && json[at + 1] != "-" ? character : `\\u00${character.charCodeAt(0).toString(16)}`,
  );

/**
 * `#try`: the block's first marker, and its content or else its fallback.
 *
 * @param members What the fallback reads of the error. No more of it leaves the server.
 */
export const attempt = (
  render: () => string,
  renderFallback: (boundary: { error: Error; retry(): void }) => string,
  members: string[],
): string => {
  const state = attempts();
  const outer = state.current;
  let error: Error;
  try {
    state.current = ++state.count;
    return `<!--[0-->${render()}`;
  } catch (thrown) {
    if (isWaiting(thrown) || isRedirect(thrown) || isHttpError(thrown)) throw thrown;
    error = asError(thrown);
  } finally {
    state.current = outer;
  }
  if (!logged.has(error)) console.error("#catch is shown for this error:", error);
  logged.add(error);
  const sent = describe(error, members);
  return `<!--[1${inComment(JSON.stringify(sent))}-->${renderFallback({ error: receiveError(sent), retry() {} })}`;
};
