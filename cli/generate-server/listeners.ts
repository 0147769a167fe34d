import { SHUTDOWN_SECONDS } from "../../runtime/process.js";
import { NOTICE, PROCESS_MODULE, runtimeOf, type ServerPlan } from "./plan.js";

interface Listener {
  imports: string[];
  /** Serves `site` on `host` and `port`, and calls `announce` or `fail`. */
  body: string;
}

/** The module that is run: it reads the environment and listens. */
export function listenerModule(plan: ServerPlan, handlerSpecifier: string): string {
  const typed = (annotation: string): string => (plan.language === "ts" ? annotation : "");
  const variable = (name: string): string => (plan.deno ? `Deno.env.get("${name}")` : `process.env.${name}`);
  const { imports, body } = listenerFor(plan);
  const first = plan.envLoader ? [`import ${JSON.stringify(plan.envLoader)};`] : [];
  const helpers = `import { keepRunning${plan.deno ? "" : ", stopperFor"} } from ${JSON.stringify(plan.runtime ?? PROCESS_MODULE)};`;

  return `${[NOTICE, ...first, ...imports, helpers, `import { createSite } from ${JSON.stringify(handlerSpecifier)};`].join("\n")}

function fail(message${typed(": string")})${typed(": never")} {
  console.error(message);
  ${plan.deno ? "Deno" : "process"}.exit(1);
}

const host = ${variable("HOST")} || "127.0.0.1";
const portText = ${variable("PORT")} || "8080";
const port = Number(portText);
if (!/^\\d+$/.test(portText) || port > 65535) fail(\`PORT must be a number from 0 to 65535, not "\${portText}".\`);

const secondsText = ${variable("SHUTDOWN_TIMEOUT")} || "${SHUTDOWN_SECONDS}";
const shutdownSeconds = Number(secondsText);
if (!/^\\d{1,6}(\\.\\d+)?$/.test(secondsText)) fail(\`SHUTDOWN_TIMEOUT must be a number of seconds, not "\${secondsText}".\`);

function originIn(name${typed(": string")}) {
  const value = ${plan.deno ? "Deno.env.get(name)" : "process.env[name]"};
  if (value && !(/^https?:\\/\\/[^/?#]+\\/?$/.test(value) && URL.canParse(value))) fail(\`\${name} must be like https://example.com, not "\${value}".\`);
  return value;
}

const siteUrl = originIn("SITE_URL");
const site = createSite({ origin: originIn("ORIGIN"), ...(siteUrl && { siteUrl }) });

function announce(address${typed(": { port: number }")}) {
  // Not before, so that a failure to start still ends the process.
  keepRunning();
  console.log(\`Listening on http://\${host.includes(":") ? \`[\${host}]\` : host}:\${address.port}\` + ${JSON.stringify(plan.base)});
}

function cannotListen(error${typed(": unknown")}) {
  fail(\`Cannot listen on \${host}, port \${port}: \${error instanceof Error ? error.message : error}. Set PORT or HOST.\`);
}

${body}`;
}

function listenerFor(plan: ServerPlan): Listener {
  const adapter = `import { toNodeListener } from ${runtimeOf(plan)};`;
  if (plan.kind === "express") {
    return { imports: ['import express from "express";', adapter], body: EXPRESS + onNode(plan, "app") };
  }
  const isOak = plan.kind === "oak";
  const handler = isOak ? "handle" : "site";
  return {
    imports: [
      ...(plan.deno ? [] : ['import { createServer } from "node:http";', adapter]),
      ...(isOak ? ['import { Application } from "@oakserver/oak";'] : []),
    ],
    body:
      (isOak ? oak(plan) : "") +
      (plan.deno ? onDeno(handler) : onNode(plan, `createServer(toNodeListener(${handler}))`)),
  };
}

const EXPRESS = `const app = express();
app.disable("x-powered-by");
app.use(toNodeListener(site));

`;

/** Through `handle`, because oak's own `listen` on Node reports neither its port nor a failure to bind it. */
function oak({ language }: ServerPlan): string {
  const typed = (annotation: string): string => (language === "ts" ? annotation : "");
  return `const app = new Application();
app.use(async ({ request, response }) => {
  const { body, status, headers } = await site(request.source${typed(" as unknown as Request")});
  response.with(body${typed(" as never")}, { status, headers: [...headers] });
});

// The npm package of oak has Request and Response classes of its own.
async function handle(request${typed(": Request")}) {
  const { body, status, headers } = (await app.handle(request${typed(" as never")}))${typed(" as unknown as Response")};
  return new Response(body, { status, headers: [...headers] });
}

`;
}

const onDeno = (handler: string): string => `try {
  const server = Deno.serve({ hostname: host, port, onListen: announce }, ${handler});
  // Responses under way are finished first, if they can be in time.
  const stop = () => {
    setTimeout(() => Deno.exit(), shutdownSeconds * 1000);
    server.shutdown().then(() => Deno.exit());
  };
  if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", stop);
} catch (error) {
  cannotListen(error);
}
`;

const onNode = ({ language, deno }: ServerPlan, app: string): string => `const server = ${app}.listen(port, host);
server.on("error", cannotListen);
server.on("listening", () => announce(server.address()${language === "ts" ? " as { port: number }" : ""}));
${deno ? "" : STOP_ON_NODE}`;

const STOP_ON_NODE = `// Responses under way are finished first, if they can be in time.
const stop = stopperFor(server);
process.once("SIGTERM", () => stop(shutdownSeconds).then(() => process.exit()));
`;
