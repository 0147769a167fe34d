import type { FileReport, OutputReport, Part } from "../model.js";
import { formatBytes } from "./bytes.js";
import { STYLESHEET } from "./stylesheet.js";
import { allTables, cellText, describeReasons, isNumeric, type Cell, type Table } from "./tables.js";
import { layOut, type Box } from "./treemap.js";

const KINDS: Record<Part["kind"], string> = {
  component: "Components",
  runtime: "Runtime",
  source: "Other sources",
  package: "Packages",
  bundler: "Bundler",
};

/** The map's shape on a wide screen. Tiles are placed in percentages, so their areas hold at any other. */
const MAP: Box = { x: 0, y: 0, width: 2, height: 1 };

/** One page, with no script and no request. */
export function formatHtml(outputs: OutputReport[]): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>Size report</title>
<style>${STYLESHEET}</style>
<h1>Size report</h1>
${outputs.map(section).join("\n")}
</html>
`;
}

function section(report: OutputReport): string {
  const { folder, files, total } = report;
  const name = files.length === 1 ? `${folder}/${files[0].name}` : folder;
  const figures = Object.entries(total).map(([measure, bytes]) => `<li><b>${formatBytes(bytes)}</b> ${measure}`);
  const present = new Set<string>(files.flatMap(({ parts }) => parts.map(({ kind }) => kind)));
  const kinds = Object.entries(KINDS).filter(([kind]) => present.has(kind));
  return `<section>
<header><h2>${escape(name)}</h2><ul class="figures">${figures.join("")}</ul></header>
${treemap(report)}
<ul class="legend">${kinds.map(([kind, label]) => `<li class="${kind}">${label}`).join("")}</ul>
${allTables(report).map(table).join("\n")}
</section>`;
}

function treemap(report: OutputReport): string {
  const files = report.files.filter(({ parts }) => parts.length > 0).map((file) => ({ ...file, bytes: file.raw }));
  const reasons = new Map(report.runtime.map((module) => [module.name, describeReasons(module, report)]));

  const partTile = ({ kind, name, bytes }: Part, box: Box, within: Box): string => {
    const reason = kind === "runtime" && reasons.get(name);
    const title = `${name}: ${formatBytes(bytes)}${reason ? `\nNeeded by ${reason}` : ""}`;
    const label = kind === "component" || kind === "source" ? name.split("/").at(-1)! : name;
    const text = `<span>${escape(label)}<small>${formatBytes(bytes)}</small></span>`;
    return `<div class="tile ${kind}" style="${place(box, within)}" title="${escape(title)}">${text}</div>`;
  };
  const fileTile = (file: FileReport, box: Box): string => {
    const tiles = layOut(file.parts, box).map(([part, inner]) => partTile(part, inner, box));
    const caption = `<figcaption title="${escape(file.name)}">${escape(file.name)}</figcaption>`;
    return `<figure style="${place(box, MAP)}">${caption}<div>${tiles.join("")}</div></figure>`;
  };

  const tiles = layOut(files, MAP).map(([file, box]) => fileTile(file, box));
  return `<div class="treemap" role="img" aria-label="Raw bytes by file and origin">${tiles.join("\n")}</div>`;
}

function place(box: Box, within: Box): string {
  const percent = (length: number, whole: number): string => `${((100 * length) / whole).toFixed(3)}%`;
  return (
    `left:${percent(box.x - within.x, within.width)};top:${percent(box.y - within.y, within.height)};` +
    `width:${percent(box.width, within.width)};height:${percent(box.height, within.height)}`
  );
}

function table(content: Table): string {
  const row = (cells: Cell[], tag: string, isFailed = false): string => {
    const open = (column: number): string => (isNumeric(content, column) ? `<${tag} class="bytes">` : `<${tag}>`);
    const html = cells.map((cell, column) => `${open(column)}${escape(cellText(cell))}</${tag}>`);
    return `<tr${isFailed ? ' class="failed"' : ""}>${html.join("")}</tr>`;
  };
  const { head, rows, total, failed, note } = content;
  const body = rows.map((cells, index) => row(cells, "td", failed?.includes(index)));
  return `<div class="table"><table>
${note ? `<caption>${escape(note)}</caption>` : ""}<thead>${row(head, "th")}</thead>
<tbody>${body.join("\n")}</tbody>${total ? `<tfoot>${row(total, "td")}</tfoot>` : ""}
</table></div>`;
}

const escape = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
