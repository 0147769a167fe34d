import { once } from "node:events";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { buildWithRollup } from "../support/bundlers.js";
import { createProject } from "../support/project.js";

/** A component file from its template and its script. */
export const prism = (template, script) => `<template>${template}</template>\n<script>\n${script}\n</script>\n`;

/** Builds the files for the server. `modules` has each component's exports, under its file's name in camel case. */
export async function buildServer(t, files, options = {}) {
  const names = Object.keys(files).filter((file) => file.endsWith(".prism"));
  const nameOf = (file) => file.slice(0, -".prism".length).replace(/\W(.)/g, (_, letter) => letter.toUpperCase());
  const entry = names.map((file) => `export * as ${nameOf(file)} from "./${file}";`).join("\n");
  const project = createProject(t, { ...files, "server.js": entry });
  await buildWithRollup(project, { entry: "server.js", outDir: "server", options: { target: "server", ...options } });
  return { project, modules: await import(pathToFileURL(project.path("server/main.mjs"))) };
}

/** Serves a `node:http` listener on loopback until the test ends, and gives the origin. */
export async function listen(t, listener) {
  const server = createServer(listener);
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

export function deferred() {
  const parts = {};
  parts.promise = new Promise((resolve, reject) => Object.assign(parts, { resolve, reject }));
  return parts;
}

export const textOf = (stream) => new Response(stream).text();

export const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/** `until(text)` reads until that text has come, and `rest()` to the end. Both give all that has been read. */
export function readerOf(stream) {
  const reader = stream.pipeThrough(new TextDecoderStream()).getReader();
  let received = "";
  const readWhile = async (wantsMore) => {
    while (wantsMore()) {
      const { done, value } = await reader.read();
      if (done) break;
      received += value;
    }
    return received;
  };
  return {
    until: (text) => readWhile(() => !received.includes(text)),
    rest: () => readWhile(() => true),
    cancel: () => reader.cancel(),
  };
}
