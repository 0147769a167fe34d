// A check that cannot fail proves nothing. Each test here plants one fault in every generated program.
import assert from "node:assert/strict";
import { test } from "node:test";
import { JSDOM } from "jsdom";
import { checkProgram } from "./checks/index.js";
import { checkCases } from "./property.js";

const early = (type, statements) => `addEventListener("${type}", (event) => { ${statements} }, true);`;

const afterWrites = (statements) => `
  const { get } = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(Main.prototype), "data");
  Object.defineProperty(Main.prototype, "data", {
    get() { ${statements}; return get.call(this); },
    set(fields) { Object.assign(get.call(this), fields); },
  });`;

/** Has a server build give `expression`, which may use `html` and `data`, in place of its markup. */
function changeHtml({ modules }, expression) {
  const main = modules["main.prism"];
  const entry = main.exports.find(([name]) => name === "renderMainComponent");
  main.body += `const faulty = (data) => { const html = ${entry[1]}(data); return ${expression}; };`;
  entry[1] = "faulty";
}

/** `client` is code for the end of the root's module, `server` is for `changeHtml`, and `change` edits the build. */
const FAULTS = {
  "typed text goes into an attribute": {
    families: "controls",
    client: early("input", 'event.target.setAttribute("value", event.target.value)'),
    message: /went into the markup/,
  },
  "a control is rewritten while it is edited": {
    families: "controls",
    client: early("input", "event.target.value = event.target.value.trim().replace(/0$/, '')"),
    message: /rewritten while/,
  },
  "the data misses a reset": {
    families: "controls",
    client: early("reset", "event.stopImmediatePropagation()"),
    message: /the client's DOM is not the server's/,
  },
  "a row that moves loses the focus": {
    families: "controls",
    client: afterWrites("document.activeElement.closest('li') && document.activeElement.blur()"),
    message: /lost the focus/,
  },
  "a row that moves is made anew": {
    families: "controls",
    client: afterWrites(`const row = document.activeElement.closest("li"); row?.after(row.cloneNode(true))`),
    message: /did not keep its nodes/,
  },
  "an added element is removed": {
    families: "strangers",
    client: afterWrites('this.querySelector("#advert")?.remove()'),
    message: /an element that other code added/,
  },
  "an added class is removed": {
    families: "strangers",
    client: afterWrites('this.querySelector(".added-by-other-code")?.classList.remove("added-by-other-code")'),
    message: /a class that other code added/,
  },
  "other code's changes go unnoticed": {
    families: "strangers",
    client: "MutationObserver.prototype.takeRecords = () => [];",
    message: /was lost|hydrated DOM is not|error was reported/,
  },
  "rows are tied to the wrong items": {
    families: "ties",
    server: `html.replace(/<!--\\[\\d+\\[.*?-->/g, (ties) => ties.replace(/,[01]\\]/g, (end) => end === ",0]" ? ",1]" : ",0]"))`,
    message: /did not act on the row/,
  },
  "a field that nothing reads is sent": {
    families: "helpers",
    server: "html + `<!--${JSON.stringify(data.user?.secret)}-->`",
    message: /"secret" was sent/,
  },
  "a value is sent whole with no warning": {
    families: "helpers",
    change: (built) => (built.server.warnings = []),
    message: /did not warn/,
  },
  "a record comes back without its owner's fields": {
    families: "returns",
    client: early(
      "pick",
      "if (event.target.hasAttribute('ssr')) Object.defineProperty(event, 'detail', { value: { name: 'x' } })",
    ),
    message: /was lost|hydrated DOM is not|error was reported/,
  },
  "an instance comes back as another": {
    families: "instances",
    server: `html.replace(/ssr='[^']*'/g, (carried) => carried.replaceAll("example.com", "example.org"))`,
    message: /was lost|hydrated DOM is not/,
  },
  "markup with other values passes for this build's": {
    families: "damage",
    change({ server, earlier }) {
      if (!earlier) return;
      // The same plan, so the same fingerprint, with other values.
      earlier.modules = structuredClone(server.modules);
      changeHtml(earlier, `html.replace(/>[a-h]</g, ">z<")`);
    },
    message: /was misread|did not act on the row/,
  },
};

const { document } = new JSDOM().window;

for (const [name, { families, client = "", server, change, message }] of Object.entries(FAULTS)) {
  test(`the checks notice where ${name}`, async () => {
    const check = (built, ...rest) => {
      built.client.modules["main.prism"].body += client;
      if (server) changeHtml(built.server, server);
      change?.(built);
      // In some programs another check notices the fault first.
      return checkProgram(document, built, ...rest).catch((error) =>
        message.test(error.message) ? Promise.reject(error) : {},
      );
    };
    await assert.rejects(checkCases({ cases: 2000, seed: 1, families, shrinkSeconds: 0 }, check), message);
  });
}
