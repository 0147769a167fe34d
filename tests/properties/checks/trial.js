import { descendantsOf, parseInto } from "../../support/markup.js";
import { SECRETS } from "../generators/schema.js";
import { hasDifferingControl, prepareEdit } from "./controls.js";
import { describe } from "./describe.js";
import { ownDescendants } from "./own-nodes.js";
import { expand, readPath, reorder, textAt } from "./paths.js";
import { hasListOfNoArray, settled } from "./rows.js";
import { count, same } from "./same.js";
import { elsewhere, evaluate, toServer } from "./sides.js";
import { applyToModel, applyToView, goesThroughPage, nextTask, nextTimer } from "./steps.js";
import { Stranger } from "./strangers.js";

/** One scenario: a plain model of the data, an element from the server and one made in the browser. */
export class Trial {
  /** `world` has the frame, and what each side's modules export. */
  constructor(program, scenario, world) {
    Object.assign(this, { program, scenario, world, errors: world.frame.errors, mayThrow: scenario.isLoose });
    this.model = evaluate(scenario.data, world.server);
    // A shadow root that the browser renders is not in the server's HTML.
    this.followsModel = program.options.declarativeShadowDOM || !program.hasShadow;
    this.mayDiffer = program.templates.includes("data-differs");
    this.html = this.mayDiffer ? elsewhere(() => this.renderModel()) : this.renderModel();
    this.defaults = evaluate(program.defaults, world.server);
    for (const field in this.defaults) if (this.model[field] === undefined) this.model[field] = this.defaults[field];
  }

  /** An element in a container of its own, which `fill` gives it, and the other code that works on it. */
  addView(fill) {
    const { document } = this.world.frame.window;
    const container = document.createElement(this.program.families.includes("controls") ? "form" : "div");
    fill(document.body.appendChild(container));
    return { container, element: container.firstChild, stranger: new Stranger(container.firstChild) };
  }

  create() {
    return this.addView((container) => {
      const element = container.ownerDocument.createElement("x-main");
      element.data = evaluate(this.scenario.data, this.world.client);
      container.append(element);
    });
  }

  close() {
    for (const view of [this.served, this.created]) view?.container.remove();
  }

  /** Nothing where an expression of the template throws on loose data, or the server rightly refuses an instance. */
  renderModel(render = this.world.server.renderMainComponent) {
    let html;
    try {
      html = render(this.model);
    } catch (error) {
      const path = this.program.typing === "wrong" ? /\.(code|link)\b/ : /\.code\b/;
      this.isRefused =
        this.program.lacksTransport && [path, /\b(Code|URL)\b/, /transport/].every((part) => part.test(error.message));
      if (this.isRefused) count("the server asks for a transport");
      else if (!this.mayThrow || !(error instanceof TypeError) || /cannot send/.test(error.message)) throw error;
      this.serverError = error;
      return undefined;
    }
    for (const [field, text] of Object.entries(SECRETS)) {
      if (!html.includes(`"${text}`) || render !== this.world.server.renderMainComponent) continue;
      if (this.program.secrets.includes(field)) throw new Error(`The field "${field}" was sent in ${html}`);
      if (field === "stowaway") count("a value is sent whole");
    }
    return html;
  }

  receive() {
    // A build for the client context cannot hydrate, so there both elements are made in the browser.
    const isServed = this.program.options.context !== "client";
    this.served = isServed ? this.addView((container) => parseInto(container, this.html)) : this.create();
    const { element, stranger } = this.served;
    for (const step of this.scenario.before) if (step.change) stranger.change(step.change, step.seed);
    if (this.scenario.before.length) this.changedHtml = element.outerHTML;
    // Only one: the order of several edits is lost, and without the script none changes what the next one meets.
    this.edit = this.scenario.before.find((step) => "edit" in step);
    if (this.edit) prepareEdit(element, this.edit.edit, this.program)();
    // Waking restores a NUL that HTML could not hold, and in a textarea that takes a new node.
    this.nodes = descendantsOf(element).filter((node) => node.parentNode?.localName !== "textarea");
  }

  /** Content that may differ between the sides is compared once it has had an event. */
  compareViews(when, served, created, options) {
    const [ours, theirs] = this.mayDiffer ? [[], []] : [];
    const client = (!this.mayDiffer && this.clientMarkup) || describe(created, { ...options, differing: theirs });
    same(`${when}: the hydrated DOM is not the client's`, describe(served, { ...options, differing: ours }), client);
    ours?.forEach((holder, index) => settled.has(holder) && this.compareViews(when, holder, theirs[index], options));
  }

  compareMarkup(when, html, options = {}) {
    if (this.errors.length) throw new Error(`${when}: an error was reported: ${this.errors[0].stack}`);
    const { served, created } = this;
    if (this.isDestroyed) return;
    this.clientMarkup = describe(created.container, options);
    if (this.followsModel) {
      if (html !== this.parsed?.html) this.parsed = { html, body: parseInto(this.world.inertBody, html) };
      const key = options.withDefaults ? "withDefaults" : "live";
      this.parsed[key] ??= describe(this.parsed.body, { ...options, isFromServer: true });
      same(`${when}: the client's DOM is not the server's`, this.clientMarkup, this.parsed[key]);
    }
    this.compareViews(when, served.container, created.container, options);
    for (const { stranger } of [created, served]) stranger.checkTraces(when);
  }

  get isDestroyed() {
    return this.served.stranger.hasDestroyed || this.created.stranger.hasDestroyed;
  }

  /** Up to `limit` of the paths that the program reads, in an order that depends on the seed. */
  pathsToRead(seed, limit) {
    const paths = this.program.reads.flatMap((pattern) => expand(this.model, pattern));
    return reorder(paths, seed).slice(0, limit);
  }

  /** An instance that is only shown need not travel, so where its type says that it is a primitive its text will do. */
  expectedAt(path, actual) {
    const isText = this.program.typing === "wrong" && actual === textAt(this.model, path);
    return isText ? actual : readPath(this.model, path);
  }

  compareData(when, seed, limit) {
    for (const path of this.pathsToRead(seed, limit)) {
      const actual = readPath(this.served.element.data, path);
      same(`${when}: data.${path.join(".")} was lost`, actual, this.expectedAt(path, actual));
    }
  }

  /** The handlers are the program's own, so the model learns their effect from the element that has all the data. */
  learnModel(writer) {
    const { client, server } = this.world;
    this.model = toServer(client.snapshot(this.created.element.data), client, server);
    // The server has its own object for this default.
    delete this.model.plan;
    // The later steps were chosen without knowing that effect, and may leave a gap in an array.
    this.mayThrow = true;
    if (writer !== "Main" && (this.program.hasCopies || this.scenario.isLoose)) this.followsModel = false;
  }

  /** The server's markup for the model, or nothing where the scenario cannot go on, as the template throws on it. */
  renderChangedModel() {
    // A passive component keeps what it first showed. A written `undefined` shows in the browser, where the server
    // would take it for a field that was not given.
    if (this.program.hasPassive || Object.keys(this.defaults).some((field) => this.model[field] === undefined))
      this.followsModel = false;
    const html = this.renderModel();
    // A write in several parts may pass through data on which the template throws.
    return this.mayThrow && this.errors.length ? undefined : html;
  }

  /** Where a step throws because waking has failed, that is the fault to report and to shrink. */
  applyToServed(step, when) {
    try {
      return applyToView(step, this.served, this.world.client, this.program);
    } catch (error) {
      throw this.errors.length ? new Error(`${when}: an error was reported: ${this.errors[0].stack}`) : error;
    }
  }

  /** Gives whether the scenario ran to its end. Only a step that waits lets observers and timers run. */
  async runSteps() {
    const { program, world } = this;
    for (const [index, step] of this.scenario.steps.entries()) {
      const when = `After step ${index + 1}`;
      if (this.isDestroyed && (goesThroughPage(step) || "hit" in step)) continue;
      // The two elements would reset the controls of different items, and rightly end with different data.
      if (step.reset && [this.served, this.created].some(({ element }) => hasDifferingControl(element))) continue;
      if (this.scenario.isLoose && ("drag" in step || "reorder" in step) && hasListOfNoArray(this.created.element))
        continue;
      let expected;
      try {
        expected = applyToModel(step, this.model, world.server, program);
      } catch (error) {
        if (!this.mayThrow) throw error;
        return false;
      }
      const result = applyToView(step, this.created, world.client, program);
      if (step.reset) await nextTimer();
      // A control's default is parsed by the declared type, so under a wrong one the data is not what the control shows.
      if (step.reset && program.typing === "wrong") this.followsModel = false;
      if (!goesThroughPage(step)) same(`${when}: the client's result is not the model's`, result, expected);
      else if (result) this.learnModel(result);

      if (step.write || "call" in step || goesThroughPage(step)) this.latest = this.renderChangedModel();
      if (this.latest === undefined) return false;
      const hydrated = this.applyToServed(step, when);
      same(`${when}: the hydrated result is not the client's`, hydrated, result);
      // A shadow tree hides the event under way, so a tied child in one keeps the server's rows until a timer.
      const endsByTimer = "hit" in step && this.mayDiffer && program.hasShadow;
      // A browser goes on reporting changes in a node that has left, until its observer has run. jsdom does not.
      const hasLeft = step.change === "moveAway" && !globalThis.CSS;
      if (step.reset || step.wait || endsByTimer || hasLeft) await nextTimer();
      if ("read" in step) this.compareData(when, step.read, step.count);
      this.compareMarkup(when, this.latest);
    }
    return true;
  }

  /** Gives whether the scenario ran to its end. */
  async run() {
    const { program, scenario } = this;
    if (this.isRefused) return false;
    this.created = this.create();
    this.latest = this.mayDiffer && this.html !== undefined ? this.renderModel() : this.html;
    if (this.latest === undefined) {
      if (this.errors.length || this.mayDiffer) return false;
      throw new Error(`Only the server throws: ${this.serverError.stack}`);
    }
    // Only the browser needs the value of a `select` that has no options, so only it can report that the value throws.
    const hasEmptySelect = () => ownDescendants(this.created.element).some((node) => node.options?.length === 0);
    if (this.mayThrow && this.errors.length && hasEmptySelect()) return false;
    if (!this.served) this.receive();
    const editor = this.edit && prepareEdit(this.created.element, this.edit.edit, program)();
    await (editor ? nextTimer() : nextTask());
    if (editor) {
      this.learnModel(editor);
      if ((this.latest = this.renderChangedModel()) === undefined) return false;
      count("an edit before the script is kept");
    }
    const nodes = new Set(descendantsOf(this.served.element));
    // A child that woke alone has made its own objects for its rows, which its owner's replace.
    const mayReplace = editor || program.loadsChildrenFirst || (this.mayDiffer && program.mayWakeOnLoad);
    const replaced = !mayReplace && this.nodes.find((node) => !nodes.has(node));
    if (replaced) throw new Error(`Loading replaced a node\n  ${replaced.outerHTML ?? replaced.nodeValue}`);
    this.compareMarkup("At first", this.latest, { withDefaults: !editor });
    if (!(await this.runSteps())) return false;
    this.compareData("At the end", scenario.seed, 200);
    this.compareMarkup("After reading", this.latest);
    return true;
  }
}
