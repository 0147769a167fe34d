/** The markup, and the JSON that a framework needs to hydrate it. `<` is escaped so that data cannot end the script. */
export function withState(html, data) {
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  return `<div id="app">${html}</div><script id="state" type="application/json">${json}</script>`;
}

export const readState = () => JSON.parse(document.getElementById("state").textContent);
