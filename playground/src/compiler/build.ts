import { compile, createCache, type ComponentInfo, type Host } from "prism-sfc";
import { transformSync } from "prism-sfc/internal/engines";
import { minify } from "terser";
import { seal } from "../../../dist/core/tooling.js";
import { gzippedSize } from "../compression.ts";
import { DATA, MAIN, messageOf, type Project, type SourceFile } from "../project.ts";
import { link, resolveFile, type LinkError } from "./link.ts";
import { guardLoops } from "./loops.ts";
import type { Build, Generated, Problem, Program } from "./model.ts";

const ROLLUPS_PLACE = /^(\[plugin \w+\] )?\S+( \(\d+:\d+\))?: /;

interface Compiled extends Generated {
  problems: Problem[];
  component?: ComponentInfo;
}

/** Makes a production build of the project. Nothing here runs any of its code. */
export async function build({ files, sealed }: Project): Promise<Build> {
  const texts = new Map(files.map(({ name, text }) => [name, text]));
  const host: Host = { readFile: (name) => texts.get(name), resolve: (specifier) => resolveFile(specifier, texts) };
  const shared = { host, cache: createCache(), minify: true, sourceMap: false };
  const verdicts = sealed ? seal([MAIN], shared).verdicts : {};

  const compiled = files.map((source): Compiled => {
    const { name: file, text } = source;
    if (file.endsWith(".css")) return { file, client: "", server: "", css: text, problems: [] };
    if (!file.endsWith(".prism")) return stripTypes(source);
    const options = { ...shared, filename: file, verdict: verdicts[file] };
    const client = compile(text, { ...options, target: "client" });
    const server = compile(text, { ...options, target: "server" });
    const problems = [...client.diagnostics, ...server.diagnostics];
    const { css, component } = client;
    return { file, client: client.code, server: server.code, css: css?.code ?? "", problems, component };
  });

  const problems = withoutRepeats([...compiled.flatMap((each) => each.problems), ...clashingTags(compiled)]);
  const result: Build = {
    problems,
    generated: compiled.map(({ file, client, server, css }) => ({ file, client, server, css })),
    carried: compiled.flatMap(
      ({ component }) => component?.carried.map((path) => ({ ...path, tag: component.tag })) ?? [],
    ),
  };
  if (problems.some(({ severity }) => severity === "error")) return result;
  try {
    result.program = await linkProgram(compiled);
  } catch (error) {
    problems.push(linkProblem(error as LinkError, texts));
  }
  return result;
}

export async function measure(script: string): Promise<number> {
  const { code = "" } = await minify(script, { module: true });
  return gzippedSize(code);
}

async function linkProgram(compiled: Compiled[]): Promise<Program> {
  const byName = new Map(compiled.map((each) => [each.file, each]));
  const { className } = byName.get(MAIN)!.component!;
  const data = byName.has(DATA) ? `export { default as data } from "./${DATA}";` : "export const data = {};";
  const server = await link(
    `${data} export { render${className}Component as render } from "./${MAIN}";`,
    "server",
    byName,
  );
  const client = await link(`import "./${MAIN}";`, "client", byName);
  return {
    client: guardLoops(client.code),
    server: guardLoops(server.code),
    css: client.files.map((file) => byName.get(file)!.css).join(""),
    shipped: client.code,
  };
}

function stripTypes({ name: file, text }: SourceFile): Compiled {
  const { code, errors } = transformSync(file, text, { sourceType: "module" });
  const bytes = new TextEncoder().encode(text);
  const problems = errors.map(({ message, helpMessage, labels, severity }): Problem => {
    const before = new TextDecoder().decode(bytes.subarray(0, labels[0]?.start ?? 0));
    const place = { file, ...positionAfter(before) };
    const kind = severity === "Error" ? "error" : "warning";
    return { ...place, code: "script-syntax", severity: kind, message, fix: helpMessage ?? "Correct the code here." };
  });
  return { file, client: file === DATA ? "" : code, server: code, css: "", problems };
}

function clashingTags(compiled: Compiled[]): Problem[] {
  return compiled.flatMap(({ file, component }) => {
    const first = compiled.find((other) => other.component?.tag === component?.tag)!;
    if (!component || first.file === file) return [];
    const message = `<${component.tag}> is also the tag of ${first.file}.`;
    const fix = "Rename one of the classes, or give it a @TagName.";
    return { ...component.tagAt, file, code: "duplicate-tag", severity: "error", message, fix };
  });
}

/** Rollup's places are in generated code, so the name that it could not find is looked up in the source. */
function linkProblem(error: LinkError, texts: Map<string, string>): Problem {
  const lacksData = error.binding === "default" && error.exporter === DATA;
  const file = lacksData ? DATA : error.id && texts.has(error.id) ? error.id : MAIN;
  const text = texts.get(file)!;
  const place = { file, ...positionAfter(text.slice(0, Math.max(text.indexOf(error.binding ?? ""), 0))) };
  const message = lacksData ? `${DATA} has no default export.` : messageOf(error).replace(ROLLUPS_PLACE, "");
  const fix = lacksData
    ? `Export the data for ${MAIN} as its default.`
    : "Import only what the files here and prism-sfc export.";
  return { ...place, code: "import", severity: "error", message, fix };
}

function positionAfter(text: string): { line: number; column: number } {
  const lines = text.split("\n");
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

/** Most mistakes are found for both targets. */
function withoutRepeats(problems: Problem[]): Problem[] {
  return [
    ...new Map(problems.map((each) => [[each.file, each.line, each.column, each.message].join(), each])).values(),
  ];
}
