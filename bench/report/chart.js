import { withUnit } from "./tables.js";

const [PANEL_WIDTH, NAME_WIDTH, BAR_WIDTH, LINE, MARGIN] = [420, 110, 215, 20, 16];

// The background is the chart's own, so that it reads the same on a light page and a dark one.
const STYLE = `text { font: 12px system-ui, sans-serif; fill: #1f2328 } .title, .own text { font-weight: 600 }
.name { text-anchor: end } .bar { fill: #aab2bd } .own .bar { fill: #6741d9 } .missed .bar { fill: #c92a2a }
line { stroke: #1f2328 }`;

const escape = (text) => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);

function drawBar({ name, kind = "", median, low = median, high = median }, index, { unit, scale, nameWidth }) {
  const x = (value) => (nameWidth + Math.max(value, 0) * scale).toFixed(1);
  return `<g class="${kind}" transform="translate(0 ${(index + 1) * LINE})">
<text class="name" x="${nameWidth - 8}" y="11">${escape(name)}</text>
<rect class="bar" x="${nameWidth}" width="${Math.max(median * scale, 1).toFixed(1)}" height="14" rx="2"/>
${high > low ? `<line x1="${x(low)}" x2="${x(high)}" y1="7" y2="7"/>` : ""}
<text x="${x(high)}" dx="6" y="11">${withUnit(median, unit)}</text></g>`;
}

function drawPanel({ title, unit, bars, nameWidth = NAME_WIDTH }) {
  const scale = BAR_WIDTH / Math.max(...bars.map(({ median, high = median }) => high));
  const drawn = bars.map((bar, index) => drawBar(bar, index, { unit, scale, nameWidth }));
  return `<text class="title" y="11">${escape(title)}</text>\n${drawn.join("\n")}`;
}

function drawChart(title, panels) {
  const panelHeight = (Math.max(...panels.map(({ bars }) => bars.length)) + 2) * LINE;
  const place = (panel, i) => {
    const [x, y] = [MARGIN + (i % 2) * PANEL_WIDTH, MARGIN + Math.floor(i / 2) * panelHeight];
    return `<g transform="translate(${x} ${y})">${drawPanel(panel)}</g>`;
  };
  const [width, height] = [2 * (PANEL_WIDTH + MARGIN), MARGIN + Math.ceil(panels.length / 2) * panelHeight];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<title>${escape(title)}</title>
<style>${STYLE}</style>
<rect width="100%" height="100%" rx="6" fill="#fff"/>
${panels.map(place).join("\n")}
</svg>\n`;
}

/** One panel for each measure, best contender first, on a scale that starts at zero. */
export function comparisonChart({ title, measures }) {
  const toBar = ([name, value]) => ({ name, kind: name.startsWith("prism-") ? "own" : "", ...value });
  const barsOf = (values) =>
    Object.entries(values)
      .map(toBar)
      .sort((a, b) => a.median - b.median);
  const panels = measures.map((measure) => ({ ...measure, bars: barsOf(measure.values) }));
  return drawChart(
    title,
    panels.filter(({ bars }) => bars.length > 0),
  );
}

/** For a suite with one contender, whose targets share a limit. */
export function targetChart({ title, targets }) {
  const [{ limit, unit }] = targets;
  const bars = targets
    .filter(({ met }) => met !== undefined)
    .map(({ label, value, met }) => ({ name: label, kind: met ? "own" : "missed", median: value }));
  return drawChart(title, [{ title, unit, nameWidth: 400, bars: [{ name: "Limit", median: limit }, ...bars] }]);
}
