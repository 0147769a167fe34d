import { stripVTControlCharacters } from "node:util";
import type { ViteDevServer } from "vite";
import { escape } from "../../runtime/server/escape.js";
import { HTML } from "../../server/http/responses.js";
import { UsageError } from "../errors.js";

/** An error as Vite's overlay takes it. */
export interface Failure {
  message: string;
  stack: string;
}

export function describeFailure(server: ViteDevServer, thrown: unknown): Failure {
  if (!(thrown instanceof Error)) return { message: String(thrown), stack: "" };
  const message = stripVTControlCharacters(thrown.message);
  if (thrown instanceof UsageError || "hideStack" in thrown) return { message, stack: "" };
  server.ssrFixStacktrace(thrown);
  const frames = (thrown.stack ?? "")
    .split("\n")
    .filter((line) => /^\s+at /.test(line) && !/node_modules|node:|[/\\]dist[/\\]/.test(line));
  return { message, stack: frames.join("\n") };
}

/** Shows Vite's overlay, over the same text for a client that runs no script. */
export function errorPage(failure: Failure, viteClient: string): Response {
  const literal = (value: unknown): string => JSON.stringify(value).replaceAll("<", "\\u003c");
  const html = `<!doctype html>
<meta charset="utf-8">
<title>Error</title>
<pre>${escape(`${failure.message}\n${failure.stack}`)}</pre>
<script type="module">
  import { ErrorOverlay } from ${literal(viteClient)};
  document.body.append(new ErrorOverlay(${literal(failure)}));
</script>
`;
  return new Response(html, { status: 500, headers: { "content-type": HTML } });
}
