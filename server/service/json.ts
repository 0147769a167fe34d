import { isRecord } from "../../runtime/server/carry/kinds.js";
import { MAX_DEPTH, Refusal, type Path } from "./refusal.js";

/** The request's body, which must be a JSON object of at most `limit` bytes. */
export const readJson = async (request: Request, limit: number): Promise<object> => {
  const tooLarge = new Refusal(`The body is larger than ${limit} bytes.`, [], 413);
  if (Number(request.headers.get("content-length")) > limit) throw tooLarge;
  if (!/^application\/([\w.-]+\+)?json\s*(;|$)/i.test(request.headers.get("content-type") ?? "")) {
    throw new Refusal("Send the data as JSON, with Content-Type: application/json.", [], 415);
  }
  const chunks: Uint8Array[] = [];
  const reader = request.body?.getReader();
  // Counted as it comes, because a chunked body declares no length.
  for (let size = 0, chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader!.read()) {
    if ((size += chunk.value.length) > limit) {
      await reader!.cancel();
      throw tooLarge;
    }
    chunks.push(chunk.value);
  }
  const data = parseJson(decode(chunks), []);
  // PHP cannot tell an empty object from an empty list.
  if (Array.isArray(data) && !data.length) return {};
  if (!isRecord(data)) throw new Refusal("The body must be a JSON object of the component's fields.");
  return data;
};

const decode = (chunks: Uint8Array[]): string => {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    return chunks.map((chunk) => decoder.decode(chunk, { stream: true })).join("") + decoder.decode();
  } catch {
    throw new Refusal("The body is not UTF-8.");
  }
};

/** @param path Where the text was found: empty for a body. */
export const parseJson = (text: string, path: Path): unknown => {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new Refusal(`${path.length ? "" : "The body "}is not valid JSON: ${(error as Error).message}.`, path);
  }
  for (const [key, member] of isRecord(value) ? Object.entries(value) : [[undefined, value] as const]) {
    if (!isDeeperThan(MAX_DEPTH - path.length, member)) continue;
    const at = key === undefined ? path : [...path, key];
    throw new Refusal(`${at.length ? "" : "The body "}is nested more than ${MAX_DEPTH} deep.`, at);
  }
  return value;
};

const isDeeperThan = (limit: number, value: unknown): boolean =>
  typeof value === "object" &&
  value !== null &&
  (limit <= 0 || Object.values(value).some((member) => isDeeperThan(limit - 1, member)));
