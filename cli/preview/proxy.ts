import * as http from "node:http";
import * as https from "node:https";
import type { Socket } from "node:net";
import { pipeline } from "node:stream";
import { breakOff } from "../../runtime/process.js";
import { HOP_BY_HOP } from "../../server/http/responses.js";
import { printWarning } from "../terminal.js";

/** Passes requests on as they are, where the `proxy` setting says. `targetOf` gives the origin for a path and query. */
export function proxying(
  server: http.Server,
  targetOf: (path: string) => string | undefined,
  otherwise: http.RequestListener,
): void {
  server.on("request", (request, response) => {
    const target = targetOf(request.url!);
    if (target === undefined) return otherwise(request, response);
    // Node frames the body again by `transfer-encoding`, and not at all for some methods without it.
    const { "transfer-encoding": framing } = request.headers;
    const outgoing = open(target, request, {
      ...endToEnd(request.headers),
      ...(framing && { "transfer-encoding": framing }),
    });
    outgoing.on("response", (answer) => {
      response.writeHead(answer.statusCode!, endToEnd(answer.headers)).flushHeaders();
      answer.on("error", () => breakOff(request.socket)).pipe(response);
    });
    outgoing.on("error", (error) => {
      if (response.destroyed) return;
      if (response.headersSent) return breakOff(request.socket);
      printWarning(`The proxy cannot reach ${target}: ${error.message || (error as NodeJS.ErrnoException).code}`);
      response.writeHead(502, { "content-type": "text/plain; charset=utf-8" }).end("Bad gateway\n");
    });
    response.on("close", () => outgoing.destroy());
    request.pipe(outgoing);
  });

  server.on("upgrade", (request, socket: Socket, head) => {
    const target = targetOf(request.url!);
    socket.on("error", () => {});
    if (target === undefined) return void socket.end("HTTP/1.1 404 Not Found\r\nconnection: close\r\n\r\n");
    const outgoing = open(target, request, request.headers);
    outgoing.on("upgrade", ({ rawHeaders }, upstream, upstreamHead) => {
      const lines = rawHeaders.map((text, index) => text + (index % 2 ? "\r\n" : ": "));
      socket.write(`HTTP/1.1 101 Switching Protocols\r\n${lines.join("")}\r\n`, "latin1");
      socket.write(upstreamHead);
      upstream.write(head);
      pipeline(socket, upstream, socket, () => {});
    });
    outgoing.on("response", (answer) =>
      socket.end(`HTTP/1.1 ${answer.resume().statusCode} Refused\r\nconnection: close\r\n\r\n`),
    );
    outgoing.on("error", () => socket.end("HTTP/1.1 502 Bad Gateway\r\nconnection: close\r\n\r\n"));
    outgoing.end();
  });
}

function open(
  target: string,
  { method, url }: http.IncomingMessage,
  headers: http.IncomingHttpHeaders,
): http.ClientRequest {
  const origin = new URL(target.replace(/^ws/, "http"));
  const path = origin.pathname.replace(/\/$/, "") + url;
  const client = origin.protocol === "https:" ? https : http;
  return client.request(origin, { method, path, headers: { ...headers, host: origin.host } });
}

const endToEnd = (headers: http.IncomingHttpHeaders): http.IncomingHttpHeaders =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !HOP_BY_HOP.includes(name)));
