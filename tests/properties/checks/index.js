// The properties themselves. This runs beside jsdom and inside Chromium.
import { PUBLIC_RUNTIME, loadModules } from "../../support/load-modules.js";
import { describeContent, descendantsOf, openFrame, parseInto } from "../../support/markup.js";
import { SECRETS } from "../generators/schema.js";
import { expand, readPath, reorder } from "./paths.js";
import { applyToElement, applyToModel } from "./steps.js";

const evaluate = (source) => new Function(`return ${source}`)();

const nextTask = () => new Promise((done) => (globalThis.setImmediate ?? setTimeout)(done));

function same(what, actual, expected) {
  if (actual !== expected) throw new Error(`${what}\n  actual:   ${actual}\n  expected: ${expected}`);
}

/** One scenario: a plain model of the data, an element from the server and one made in the browser. */
class Trial {
  constructor(program, scenario, frame, render) {
    Object.assign(this, {
      program,
      scenario,
      frame,
      render,
      model: evaluate(scenario.data),
      mayThrow: scenario.isLoose,
    });
    // A shadow root that the browser renders is not in the server's HTML.
    this.followsModel = program.options.declarativeShadowDOM || !program.hasShadow;
    const { document } = frame.window;
    [this.served, this.created] = [0, 1].map(() => document.body.appendChild(document.createElement("div")));
    this.html = this.renderModel();
    this.defaults = evaluate(program.defaults);
    for (const field in this.defaults) if (this.model[field] === undefined) this.model[field] = this.defaults[field];
  }

  create(container) {
    const element = container.ownerDocument.createElement("x-main");
    element.data = evaluate(this.scenario.data);
    container.append(element);
  }

  /** Nothing where an expression of the template throws on loose data. */
  renderModel() {
    try {
      return this.render(this.model);
    } catch (error) {
      if (!this.mayThrow || !(error instanceof TypeError) || /cannot send/.test(error.message)) throw error;
      this.serverError = error;
    }
  }

  receive() {
    // A build for the client context cannot hydrate, so there both elements are made in the browser.
    if (this.program.options.context === "client") this.create(this.served);
    else parseInto(this.served, this.html);
    // Waking restores a NUL that HTML could not hold, and in a textarea that takes a new node.
    this.nodes = descendantsOf(this.served).filter((node) => node.parentNode?.localName !== "textarea");
  }

  compareMarkup(when, html) {
    if (this.frame.errors.length) throw new Error(`${when}: an error was reported: ${this.frame.errors[0].stack}`);
    const client = describeContent(this.created);
    if (this.followsModel) {
      if (html !== this.parsed?.html)
        this.parsed = { html, description: describeContent(parseInto(this.frame.inertBody, html)) };
      same(`${when}: the client's DOM is not the server's`, client, this.parsed.description);
    }
    same(`${when}: the hydrated DOM is not the client's`, describeContent(this.served), client);
  }

  compareData(when, seed, count) {
    const paths = reorder(
      this.program.reads.flatMap((pattern) => expand(this.model, pattern)),
      seed,
    ).slice(0, count);
    for (const path of paths) {
      same(
        `${when}: data.${path.join(".")} was lost`,
        readPath(this.served.firstChild.data, path),
        readPath(this.model, path),
      );
    }
  }

  /** Gives false where the scenario cannot go on, because the template throws on the data. */
  step(step, when, { batch, snapshot }) {
    let expected;
    try {
      expected = applyToModel(step, this.model, this.program);
    } catch {
      return false;
    }
    const created = this.created.firstChild;
    const result = applyToElement(step, created, batch);
    if ("use" in step) {
      // The handlers are the program's own, so the model learns their effect from the element that has all the data.
      this.model = snapshot(created.data);
      // The later steps were chosen without knowing that effect, and may leave a gap in an array.
      this.mayThrow = true;
      if (result !== "Main" && (this.program.hasCopies || this.scenario.isLoose)) this.followsModel = false;
    } else same(`${when}: the client's result is not the model's`, result, expected);
    // The server would show a default again, where the browser shows the `undefined` that was written.
    if (this.program.hasPassive || Object.keys(this.defaults).some((field) => this.model[field] === undefined))
      this.followsModel = false;

    const html = this.renderModel();
    // A write in several parts may pass through data on which the template throws.
    if (html === undefined || (this.mayThrow && this.frame.errors.length)) return false;
    same(
      `${when}: the hydrated result is not the client's`,
      applyToElement(step, this.served.firstChild, batch),
      result,
    );
    if ("read" in step) this.compareData(when, step.read, step.count);
    this.compareMarkup(when, html);
    return true;
  }

  /** Gives whether the scenario ran to its end. */
  async run(runtime) {
    const { program, scenario, frame, html } = this;
    this.create(this.created);
    if (html === undefined) {
      if (!frame.errors.length) throw new Error(`Only the server throws: ${this.serverError.stack}`);
      return false;
    }
    for (const secret of program.secrets)
      if (html.includes(`"${SECRETS[secret]}`)) throw new Error(`The field "${secret}" was sent`);
    if (!this.nodes) this.receive();
    await nextTask();
    const nodes = new Set(descendantsOf(this.served));
    // A child that woke alone has made its own objects for its rows, which its owner's replace.
    if (!program.loadsChildrenFirst && !this.nodes.every((node) => nodes.has(node)))
      throw new Error("Loading replaced a node");
    this.compareMarkup("At first", html);
    if (!scenario.steps.every((step, index) => this.step(step, `After step ${index + 1}`, runtime))) return false;
    this.compareData("At the end", scenario.seed, 200);
    this.compareMarkup("After reading", this.renderModel());
    return true;
  }
}

/** Runs scenarios against a built program, and throws at the first fault. Gives how many ran to their end. */
export async function checkProgram(document, built, program, scenarios) {
  const frame = openFrame(document);
  // No element is upgraded in a document that has no window.
  frame.inertBody = document.implementation.createHTMLDocument("").body;
  let trial;
  try {
    const { renderMainComponent } = loadModules(built.server)("main.prism");
    const trials = scenarios.map((scenario) => new Trial(program, scenario, frame, renderMainComponent));
    const early = trials.filter(
      ({ html, scenario }) => html !== undefined && !scenario.arrivesLate && program.options.context !== "client",
    );
    for (trial of early) trial.receive();
    const require = loadModules(built.client, frame.window);
    if (program.loadsChildrenFirst) {
      for (const file of Object.keys(built.client.modules)) if (file !== "main.prism") require(file);
      for (trial of early) applyToElement({ touch: trial.scenario.seed }, trial.served.firstChild);
    }
    require("main.prism");
    let completed = 0;
    for (trial of trials) {
      completed += await trial.run(require(PUBLIC_RUNTIME));
      frame.errors.length = 0;
    }
    return completed;
  } catch (error) {
    error.message += `\n  HTML: ${JSON.stringify(trial?.html)}\n  in scenario ${scenarios.indexOf(trial?.scenario)}`;
    throw error;
  } finally {
    frame.close();
  }
}
