// Builds one app open and sealed, and uses both alike.
import { JSDOM } from "jsdom";
import { seal } from "../../../dist/core/tooling.js";
import { buildInMemory, createHost } from "../../support/in-memory.js";
import { loadModules } from "../../support/load-modules.js";
import { openFrame, parseInto } from "../../support/markup.js";
import { useControl } from "../checks/controls.js";
import { describe } from "../checks/describe.js";
import { same } from "../checks/same.js";
import { evaluate } from "../checks/sides.js";
import { nextTimer } from "../checks/steps.js";
import { SECRETS } from "../generators/schema.js";

const NOT_AS_ASSUMED = /^\[prism\] (?:repeated-item|shared-by-row|shared-object|object-as-primitive):/;

/** One build of an app, with a server and a window. */
class Site {
  constructor(document, built) {
    this.built = built;
    this.#startServer();
    this.frame = openFrame(document);
    this.load = () => loadModules(built.client, this.frame.window)("main.prism");
  }

  #startServer() {
    const require = loadModules(this.built.server);
    this.server = { ...require("main.prism"), ...("classes.ts" in this.built.server.modules && require("classes.ts")) };
  }

  /** Nothing where the template throws on the data, or the server refuses it. */
  render(data) {
    // A server warns only once.
    if (this.hasWarned) this.#startServer();
    this.hasWarned = false;
    const { warn } = console;
    console.warn = (message) => (NOT_AS_ASSUMED.test(message) ? (this.hasWarned = true) : warn(message));
    try {
      return this.server.renderMainComponent(evaluate(data, this.server));
    } catch (error) {
      this.failure = error;
    } finally {
      console.warn = warn;
    }
  }

  receive(html) {
    const { document } = this.frame.window;
    // Before it is connected, so that every declared shadow root is there when the first element is upgraded.
    const inert = document.implementation.createHTMLDocument("");
    return document.body.appendChild(parseInto(inert.createElement("form"), html));
  }
}

/** The adapter's own reader needs a disk. */
const readPackage = (specifier) => ({ isSteady: specifier === "steady", usesData: true, tags: new Set() });

const look = (container) => describe(container).replace(/ _p="\w*"/g, "");

/** What the verdicts say of how much is static. */
function countVerdicts(verdicts, count) {
  for (const { isOpen, hasScript, pruning, staticCount, live } of Object.values(verdicts)) {
    count("parts that are static", staticCount);
    count("parts that are live, in pruned components", isOpen ? 0 : live.length);
    count(
      `components ${isOpen ? "open" : !hasScript ? "with no script" : pruning.isAlone ? "pruned, alone" : "pruned, tied"}`,
    );
  }
}

/** Gives how often each thing was seen, or throws at the first difference. `use` takes one step, if it can. */
export async function compareBuilds(app, visits, use = useControl) {
  // A window keeps all of its frames in memory, so each app has its own.
  const { window } = new JSDOM();
  const tally = {};
  const count = (name, times = 1) => (tally[name] = (tally[name] ?? 0) + times);
  const { files, options } = app;
  const { verdicts } = seal(["main.prism"], { ...options, host: createHost(files), readPackage });
  const [open, sealed] = [options, { ...options, verdicts }].map(
    (each) => new Site(window.document, buildInMemory(files, each)),
  );
  const hasDistinctRows = Object.values(verdicts).some(({ pruning }) => pruning?.distinct.length);
  const isMixed = Object.values(verdicts).some(({ staticCount }) => staticCount > 0);
  countVerdicts(verdicts, count);
  for (const helper of ["startLone", "loneBranch", "loneRows", "recordObserver"])
    if (JSON.stringify(sealed.built.client.modules).includes(helper)) count(`apps that use ${helper}`);
  if (hasDistinctRows) count("apps whose rows wake apart");

  const pages = visits.flatMap((visit, index) => {
    const htmls = [open, sealed].map((site) => site.render(visit.data));
    if (htmls[0] === undefined) return (count("not run: the open server throws"), []);
    if (htmls[1] === undefined)
      throw new Error(`Only the sealed server throws, in visit ${index}: ${sealed.failure.stack}`);
    if (sealed.hasWarned) return (count("not run: the sealed server warns"), []);
    for (const secret of Object.values(SECRETS))
      if (htmls[1].includes(`"${secret}`) && !htmls[0].includes(`"${secret}`))
        throw new Error(`Only the sealed server sends a secret, in visit ${index}\n${htmls[1]}`);
    const receive = () => [open, sealed].map((site, side) => site.receive(htmls[side]));
    return { ...visit, index, htmls, receive, containers: !visit.arrivesLate && receive() };
  });

  try {
    for (const site of [open, sealed]) site.load();
    for (const page of pages) {
      const containers = page.containers || page.receive();
      try {
        const hasChanged = await visit(page, [open, sealed], containers, (...step) => use(...step, app), count);
        count("cases");
        if (hasChanged) count(isMixed ? "cases that changed, with static parts" : "cases that changed, with none");
      } catch (error) {
        error.message += `\n  in visit ${page.index}\n  open:   ${page.htmls[0]}\n  sealed: ${page.htmls[1]}`;
        throw error;
      }
      for (const container of containers) container.remove();
      for (const { frame } of [open, sealed]) frame.errors.length = 0;
    }
  } finally {
    window.close();
    // These would end with a real page, but here every page's runtime has Node's global object.
    for (const name of ["copies", "transports"]) delete globalThis[Symbol.for(`prism-sfc.${name}`)];
  }
  return { tally, verdicts };
}

/** Gives whether any step changed the page. */
async function visit({ steps }, [open, sealed], containers, use, count) {
  const seen = new Set();
  for (const [index, seed] of [undefined, ...steps].entries()) {
    const when = index ? `After step ${index}` : "At first";
    if (index && !containers.map((container) => use(container, seed))[0]) break;
    // A row that has left is dropped by a timer, which must have fired on both sides.
    await nextTimer();
    // A handler or a template has thrown on loose data, part of the way through.
    if (open.frame.errors.length) return (count("cases that an error ended"), seen.size > 1);
    if (sealed.frame.errors.length)
      throw new Error(`${when}: only the sealed app reports ${sealed.frame.errors[0].stack}`);
    const expected = look(containers[0]);
    same(`${when}: the sealed DOM is not the open one`, look(containers[1]), expected);
    seen.add(expected);
    count("comparisons");
  }
  return seen.size > 1;
}
