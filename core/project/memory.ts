import type { Host, ImportKind } from "../host.js";
import { decode } from "../parse/decode.js";

type Question = [path: string] | [specifier: string, importer: string, kind: ImportKind];

/** Something that was worked out from other files, with every answer of the host's that it rests on. */
export interface Remembered {
  /** What else it rests on. */
  stamp: unknown;
  answers: Map<string, [Question, string | undefined]>;
  value: unknown;
}

/** A generated declaration file can be larger than the compiler will parse, and a type checker still reads it. */
const textOf = (bytes: Uint8Array): string => decode(bytes).source || new TextDecoder().decode(bytes);

/** A host that asks another each question once, and keeps the answers. */
export class Recording implements Host {
  readonly answers: Remembered["answers"] = new Map();
  readonly checkType: Host["checkType"];

  /** @param onRead Told of each file that is read. */
  constructor(
    private readonly host: Host,
    private readonly onRead?: (path: string) => void,
  ) {
    this.checkType = host.checkType?.bind(host);
  }

  resolve(specifier: string, importer: string, kind: ImportKind): string | undefined {
    return this.ask([specifier, importer, kind]);
  }

  readFile(path: string): string | undefined {
    return this.ask([path]);
  }

  countUnanswered(): number {
    return this.host.countUnanswered?.() ?? 0;
  }

  ask(question: Question, key = question.join("\0")): string | undefined {
    const known = this.answers.get(key);
    if (known) return known[1];
    const unanswered = this.countUnanswered();
    if (question.length === 1) this.onRead?.(question[0]);
    const given = question.length === 1 ? this.host.readFile(...question) : this.host.resolve(...question);
    const answer = given === undefined || typeof given === "string" ? given : textOf(given);
    if (unanswered === this.countUnanswered()) this.answers.set(key, [question, answer]);
    return answer;
  }
}

/**
 * Gives what `compute` gave last time, where the host still answers alike. While the host has yet to answer, the
 * result is only good enough to find the next questions, and is not kept.
 */
export function remember<Value>(
  files: Recording,
  memory: Map<string, Remembered>,
  [key, stamp]: [key: string, stamp: unknown],
  compute: (host: Recording) => { value: Value; isLasting: boolean },
): Value {
  const unanswered = files.countUnanswered();
  const isWaiting = (): boolean => files.countUnanswered() > unanswered;
  const known = memory.get(key);
  if (known && known.stamp === stamp) {
    const holds = ([text, [question, answer]]: [string, [Question, string | undefined]]): boolean => {
      const before = files.countUnanswered();
      return files.ask(question, text) === answer || files.countUnanswered() > before;
    };
    if ([...known.answers].every(holds)) return known.value as Value;
  }
  const recording = new Recording(files);
  const { value, isLasting } = compute(recording);
  if (isLasting && !isWaiting()) memory.set(key, { stamp, answers: recording.answers, value });
  return value;
}
