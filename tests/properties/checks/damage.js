// Markup that this build's server did not write as it is. It may be refused, but never misread.
import { childrenOf, descendantsOf, parseInto } from "../../support/markup.js";
import { createRandom } from "../generators/random.js";
import { describe } from "./describe.js";
import { readPath } from "./paths.js";
import { hitRow } from "./rows.js";
import { count, same } from "./same.js";
import { nextTask } from "./steps.js";
import { Trial } from "./trial.js";

const ofType = (root, type) => descendantsOf(root).filter((node) => node.nodeType === type);
const components = (root) => [root, ...ofType(root, 1)].filter((element) => element.hasAttribute("ssr"));

// Each changes the structure. A text or an attribute that was changed before the script is a value like any other.
const DAMAGES = {
  staleBuild() {},
  stripComments: (root) => ofType(root, 8).forEach((comment) => comment.remove()),
  removeComment: (root, random) => random.pick(ofType(root, 8))?.remove(),
  removeElement: (root, random) => random.pick(ofType(root, 1))?.remove(),
  renameElement(root, random) {
    const element = random.pick(ofType(root, 1));
    const other = root.ownerDocument.createElement("article");
    other.append(...childrenOf(element ?? other));
    element?.replaceWith(other);
  },
  /** The copy has other texts, and nothing tells which of the two is the server's. */
  copyElement(root, random) {
    const element = random.pick(ofType(root, 1));
    const copy = element?.cloneNode(true);
    if (!copy) return;
    for (const text of ofType(copy, 3)) text.data = "8";
    element[random.pick(["before", "after"])](copy);
  },
  cutShort(root, random) {
    const nodes = descendantsOf(root).filter((node) => node.nodeType !== 11);
    const cut = random.pick(nodes.filter((node) => node.nodeType !== 3));
    if (cut) for (const node of nodes.slice(nodes.indexOf(cut))) node.remove();
  },
  cutCarriedData(root, random) {
    const element = random.pick(components(root).filter((each) => each.getAttribute("ssr").includes("{")));
    const carried = element?.getAttribute("ssr");
    element?.setAttribute("ssr", carried.slice(0, carried.indexOf("{") + 1 + random.below(2)));
  },
};

export class DamagedTrial extends Trial {
  constructor(program, scenario, world) {
    super(program, scenario, world);
    if (scenario.damage === "staleBuild" && this.html !== undefined) {
      // Nothing says that the earlier version can render this data.
      try {
        this.html = world.renderEarlier(this.model);
      } catch {
        this.html = undefined;
      }
    }
  }

  receive() {
    const root = parseInto(this.world.inertBody, this.html).firstChild;
    DAMAGES[this.scenario.damage](root, createRandom(this.scenario.seed));
    this.changedHtml = root.outerHTML;
    this.componentCount = components(root).length;
    this.served = this.addView((container) => container.append(root));
  }

  readAll() {
    const { data } = this.served.element;
    for (const path of this.pathsToRead(this.scenario.seed, 200)) {
      const actual = readPath(data, path);
      // What was refused is not there, or has its default. What leads to it may be there.
      const isMissing = actual === "undefined" || actual === readPath(this.defaults, path);
      if (!(isMissing && this.errors.length))
        same(
          `data.${path.join(".")} was misread, with ${this.errors.length} errors`,
          actual,
          this.expectedAt(path, actual),
        );
    }
  }

  async run() {
    if (this.html === undefined || (this.mayDiffer && this.renderModel() === undefined)) return false;
    if (!this.served) this.receive();
    const { container, element } = this.served;
    await nextTask();
    const markup = describe(container);
    const isRootRefused = this.errors.length && this.componentCount === 1;
    hitRow(element, this.scenario.seed, true, this.program.templates.includes("#key"));
    this.readAll();
    await nextTask();
    const reported = this.errors.length;
    const messages = () => this.errors.map((error) => error.stack).join("\n");
    if (reported > this.componentCount) throw new Error(`A component reported several errors:\n${messages()}`);
    this.readAll();
    await nextTask();
    if (this.errors.length > reported) throw new Error(`Reading again reported another error:\n${messages()}`);
    if (isRootRefused) same("Markup that was refused did not stay as it was", describe(container), markup);
    count(reported ? "damaged markup is refused" : "damaged markup is read rightly");
    return true;
  }
}
