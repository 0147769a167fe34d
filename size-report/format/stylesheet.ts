export const STYLESHEET = `
:root { color-scheme: light dark; --page: #f6f6f9; --card: #fff; --text: #1c1b29; --faint: #66657a; --line: #e4e3ec; --bad: #b3261e; }
@media (prefers-color-scheme: dark) {
  :root { --page: #14131c; --card: #1e1d2a; --text: #ecebf5; --faint: #a3a2b8; --line: #323145; --bad: #ff9a91; }
}
* { box-sizing: border-box; }
body { max-width: 72rem; margin: auto; padding: 1rem; background: var(--page); color: var(--text); font: 15px/1.45 system-ui, sans-serif; }
h1 { margin: 1rem 0; font-size: 1.6rem; }
h2 { margin: 0; font-size: 1.15rem; overflow-wrap: anywhere; }
section { margin-bottom: 1.5rem; padding: clamp(.75rem, 3vw, 1.5rem); border: 1px solid var(--line); border-radius: 12px; background: var(--card); }
header, ul { display: flex; flex-wrap: wrap; gap: .25rem 1.25rem; align-items: baseline; justify-content: space-between; }
ul { justify-content: start; margin: 0; padding: 0; list-style: none; color: var(--faint); }
.figures b { color: var(--text); font-size: 1.15rem; }

.component { --fill: #c9bcff; }
.runtime { --fill: #9fe0d2; }
.source { --fill: #ffd98e; }
.package { --fill: #ffb8c6; }
.bundler { --fill: #d5d5de; }
.legend li::before { content: ""; display: inline-block; width: .75em; height: .75em; margin-right: .4em; border-radius: 3px; background: var(--fill); }
.treemap { position: relative; width: 100%; min-height: 24rem; aspect-ratio: 2; margin: 1rem 0 .5rem; font-size: 12px; }
figure { position: absolute; display: flex; flex-direction: column; margin: 0; padding: 2px; overflow: hidden; container-type: size; }
figcaption { flex: none; padding: 0 2px; font-weight: 600; }
figure > div { position: relative; flex: 1; }
figcaption, .tile span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.tile { position: absolute; overflow: hidden; border: 1px solid var(--card); border-radius: 4px; background: var(--fill); color: #1c1b29; container-type: size; }
.tile:hover { filter: brightness(.92); }
.tile span { display: block; padding: 3px 5px; }
.tile small { display: block; font-size: inherit; opacity: .7; }
@container (width < 44px) or (height < 22px) { .tile span, figcaption { display: none; } }
@container (height < 40px) { .tile small { display: none; } }

.table { margin-top: 1.5rem; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 14px; }
caption { caption-side: bottom; padding: .4rem .6rem; color: var(--faint); text-align: left; }
th, td { padding: .35rem .6rem; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
th { color: var(--faint); font-size: 12px; letter-spacing: .04em; text-transform: uppercase; }
td:first-child { white-space: nowrap; }
tfoot td { border: 0; font-weight: 600; }
.bytes { width: 6rem; text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.failed { color: var(--bad); font-weight: 600; }
`;
