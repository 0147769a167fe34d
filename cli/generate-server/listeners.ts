import { NOTICE, runtimeOf, type ServerPlan } from "./plan.js";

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

  return `${[NOTICE, ...imports, `import { createSite } from ${JSON.stringify(handlerSpecifier)};`].join("\n")}

function fail(message${typed(": string")})${typed(": never")} {
  console.error(message);
  ${plan.deno ? "Deno" : "process"}.exit(1);
}

const host = ${variable("HOST")} || "127.0.0.1";
const portText = ${variable("PORT")} || "8080";
const port = Number(portText);
if (!/^\\d+$/.test(portText) || port > 65535) fail(\`PORT must be a number from 0 to 65535, not "\${portText}".\`);

const origin = ${variable("ORIGIN")};
if (origin && !/^https?:\\/\\/[^/?#]+\\/?$/.test(origin)) fail(\`ORIGIN must be like https://example.com, not "\${origin}".\`);
const site = createSite({ origin });

function announce(address${typed(": { port: number }")}) {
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
  // Responses under way are finished first.
  if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", () => server.shutdown().then(() => Deno.exit()));
} catch (error) {
  cannotListen(error);
}
`;

const onNode = ({ language, deno }: ServerPlan, app: string): string => `const server = ${app}.listen(port, host);
server.on("error", cannotListen);
server.on("listening", () => announce(server.address()${language === "ts" ? " as { port: number }" : ""}));
${deno ? "" : '// Responses under way are finished first.\nprocess.once("SIGTERM", () => server.close(() => process.exit()));\n'}`;
