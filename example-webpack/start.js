// Builds the site, then serves it on this machine alone. PORT chooses the port; 0 takes any that is free.
import { createServer } from "node:http";
import { promisify } from "node:util";
import { toNodeListener } from "prism-sfc/server";
import webpack from "webpack";
import config from "./webpack.config.js";

const HOST = "127.0.0.1";
const DEFAULT_PORT = 3000;

function fail(message) {
  console.error(message);
  process.exit(1);
}

const { PORT } = process.env;
if (PORT && !(/^\d+$/.test(PORT) && PORT <= 65535)) fail(`PORT must be a number from 0 to 65535, not "${PORT}".`);

console.log("Building with webpack…");
const stats = await promisify(webpack)(config);
if (stats.hasErrors()) fail(stats.toString("errors-warnings"));
if (stats.hasWarnings()) console.warn(stats.toString("errors-warnings"));

const { createApp } = await import("./dist/server/app.js");
const server = createServer(toNodeListener(createApp(new URL("dist/client/", import.meta.url))));

server.on("listening", () => console.log(`Prism News is at http://${HOST}:${server.address().port}/`));
server.on("error", ({ code, port }) => {
  if (code === "EADDRINUSE" && !PORT) server.listen(0, HOST);
  else fail(`Cannot listen on port ${port} (${code}). Set PORT to another one.`);
});
server.listen(Number(PORT || DEFAULT_PORT), HOST);
