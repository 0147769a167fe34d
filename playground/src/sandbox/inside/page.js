/* global importCode, log, send */
addEventListener(
  "message",
  async ({ data: code }) => {
    await importCode(code).catch((error) => log("error", error));
    send({ kind: "done" });
  },
  { once: true },
);

function stayHere(event) {
  if (event.defaultPrevented) return;
  event.preventDefault();
  log("info", "Links and forms lead nowhere in the playground.");
}

addEventListener("submit", (event) => event.target.method === "dialog" || stayHere(event));
addEventListener("click", (event) => {
  const link = event.composedPath().find((node) => node.matches?.("a[href], area[href]"));
  if (link && !link.getAttribute("href").startsWith("#")) stayHere(event);
});
