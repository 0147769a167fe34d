// What a value in a template depends on besides the data.

import type * as ES from "@oxc-project/types";
import type { Host } from "../../host.js";
import type { Definition, Module } from "../../project/index.js";
import { freeNames } from "../free-names.js";
import { namesUsedBy } from "../reachability/reachable.js";
import { constantsOf } from "../reads/modules.js";
import type { Need } from "../reads/need.js";
import { mayBeFilledLater } from "../shared-state/holders.js";
import { isFunction, keyName, unwrap, walk } from "../syntax.js";
import { namesOfTransport } from "../transports.js";
import { mayBe } from "../types.js";
import { readsGetter } from "./changes.js";
import { CODE, OWN_PACKAGE, type Graph, type Unit } from "./graph.js";
import { packageFolderOf, type ReadPackage } from "./packages.js";
import { UnsteadyCode, isSteadyGlobal } from "./unsteady.js";
import { Uses, isModuleSyntax, isPrimitive } from "./uses.js";

export interface Influence {
  /** Something that changes by itself, and that a template follows: a store, or the router's state. */
  followed?: string;
  /** Something that may differ in the browser, and is seen only when the value is worked out again. */
  unsteady?: string;
  /** The same for a field of the class, which only the component's own code can have changed by then. */
  field?: string;
  /** It goes through an import that is not relative. An open build takes any such to be of a store. */
  hasBareImport?: boolean;
  /** It may give an object that lives in a module or on the component. */
  hasObjects: boolean;
  /** What it reads that other code could change, with their names. */
  holders: Map<Holder, string>;
}

/** The declaration of an object in a module or of a field, or the folder of a package. */
type Holder = ES.Node | string;

export const ROUTER = "Router";

export class Influences {
  readonly uses = new Uses();
  /** The code that some template runs. */
  readonly #rendered = new Set<ES.Node>();
  /** What the classes that have a transport go by. The browser runs their getters and methods again. */
  readonly #inInstances?: string;

  constructor(
    private readonly graph: Graph,
    private readonly host: Host,
    private readonly readPackage?: ReadPackage,
  ) {
    for (const unit of graph.units.values()) this.uses.add(unit);
    for (const unit of graph.units.values()) {
      const { unsteady, followed } = this.#search(unit, transportedIn(unit), false).found;
      this.#inInstances ??= unsteady ?? followed;
    }
  }

  /** For a part of the template, which has a `need`, or for a default. */
  of(unit: Unit, roots: ES.Node[], need?: Need): Influence {
    const { found, seen } = this.#search(unit, roots, !!need, need);
    if (need?.all().some(runsInstance)) found.unsteady ??= this.#inInstances;
    for (const node of seen) this.#rendered.add(node);
    return found;
  }

  /** Whether a statement does no more than configure something that only its own module uses, as `marked.use(…)` does. */
  onlySetsUp(unit: Unit, statement: ES.Node): boolean {
    if (!this.uses.isSetUp(statement)) return false;
    const { followed, unsteady, holders } = this.#search(unit, [statement], false).found;
    const others = [...this.graph.units.values()].filter((other) => other !== unit);
    const isOwn = (holder: Holder): boolean =>
      typeof holder === "string"
        ? !others.some(({ imports }) => imports.some(({ path }) => path?.startsWith(holder)))
        : unit.statements.some((node) => valuesIn(node).includes("init" in holder ? (holder.init as ES.Node) : holder));
    return !followed && !unsteady && [...holders.keys()].every(isOwn);
  }

  /** Completes the influences on all the parts of the app: what they read is unsteady if any other code can change it. */
  settle(all: Influence[]): void {
    if (!all.some(({ holders }) => holders.size)) return;
    const reached = new Set<Holder>();
    for (const unit of this.graph.units.values()) {
      const { defaults } = unit.component?.browser.decorators ?? {};
      const roots = unit.code.flatMap(valuesIn).filter((node) => !this.#rendered.has(node) && node !== defaults);
      const handlers = new Set(unit.handlers);
      for (const isHandler of [true, false]) {
        const some = roots.filter((node) => handlers.has(node) === isHandler);
        for (const [holder] of this.#search(unit, some, isHandler).found.holders) reached.add(holder);
      }
    }
    for (const influence of all) {
      for (const [holder, name] of influence.holders) {
        if (this.uses.mayChange(typeof holder === "string" ? undefined : holder, name, reached.has(holder)))
          influence[name.startsWith("this.") ? "field" : "unsteady"] ??= name;
      }
    }
  }

  /** @param isInTemplate The roots' names have their meanings. Otherwise they are parts of the script. */
  #search({ module, project, component }: Unit, roots: ES.Node[], isInTemplate: boolean, need?: Need) {
    const { names, script, decorators } = component?.browser ?? {};
    const found: Influence = { hasObjects: false, holders: new Map() };
    const seen = new Set<ES.Node>();
    const unsteady = new UnsteadyCode(need);
    let readsRouter = false;

    const follow = (code: ES.Node, within: Module, isShown = false): void => {
      if (seen.has(code)) return;
      seen.add(code);
      walk(code, (node) => {
        found.unsteady ??= unsteady.in(node);
        if (within !== module || !script) return true;
        if (node.type === "ThisExpression") for (const name of script.members.keys()) member(name);
        const key = node.type === "MemberExpression" && unwrap(node.object).type === "ThisExpression" && keyName(node);
        if (key) member(key);
        return !key;
      });
      for (const { node } of freeNames([code])) {
        const kind = isShown ? names!.meaningOf(node)?.kind : "module";
        if (node.type !== "Identifier") continue;
        if (kind === "member") member(node.name);
        else if (kind && kind !== "data" && kind !== "variable") name(node.name, within);
      }
    };
    const member = (key: string): void => {
      const declared = script!.members.get(key) ?? [];
      // A ref, or a property of every element, which the server does not have.
      if (!declared.length && key !== "data") Object.assign(found, { field: `this.${key}`, hasObjects: true });
      for (const node of declared) {
        if (node.value) follow(node.value, module);
        if (node.value && isFunction(unwrap(node.value))) continue;
        found.hasObjects = true;
        found.holders.set(node, `this.${key}`);
        if (mayBeFilledLater(module, node)) found.followed ??= `this.${key}`;
      }
    };
    const name = (word: string, within: Module): void => {
      const declared = project.topLevelName(within, word);
      if (declared) setUp(word, within);
      if (declared && "specifier" in declared && !declared.specifier.startsWith(".")) found.hasBareImport = true;
      const isGiven = within === module && decorators?.clientGlobals.some((global) => global.name === word);
      if (isGiven) noteUnknown(found, word);
      else if (!declared && word === ROUTER) readsRouter = true;
      else if (!declared) found.unsteady ??= isSteadyGlobal(word) ? undefined : word;
      else if (!("specifier" in declared)) define({ module: within, name: word, nodes: declared });
      else if (declared.specifier === "prism-sfc/router" && declared.name === ROUTER) readsRouter = true;
      else if (OWN_PACKAGE.test(declared.specifier))
        found.followed ??= /^(?:batch|snapshot|transport|Component)$/.test(declared.name ?? "") ? undefined : word;
      else {
        const definition = project.definitionOf(within, declared);
        if (definition) define(definition);
        else this.#noteImport(found, word, declared.specifier, within);
      }
    };
    const setUp = (word: string, within: Module): void =>
      this.uses.setUpOf(within, word).forEach((statement) => follow(statement, within));
    const define = (definition: Definition | undefined): void => {
      if (!definition) noteUnknown(found, "an import");
      else if ("exports" in definition) {
        if (seen.has(definition.module.script!.program)) return;
        seen.add(definition.module.script!.program);
        for (const [, find] of definition.exports) define(find());
      } else for (const node of definition.nodes) declaration(node, definition);
    };
    const declaration = (node: ES.Node, { module: within, name: word }: { module: Module; name: string }): void => {
      if (node.type === "TSEnumDeclaration") return;
      const value = node.type === "VariableDeclarator" ? node.init : node;
      // Another variable may be given a store.
      if (node.type === "VariableDeclarator" && !constantsOf(within).has(node)) noteUnknown(found, word);
      if (!value) return;
      follow(value, within);
      // A pattern may have defaults.
      if (node.type === "VariableDeclarator" && node.id.type !== "Identifier") follow(node.id, within);
      setUp(word, within);
      if (isFunction(unwrap(value as ES.Expression)) || isPrimitive(value)) return;
      found.hasObjects = true;
      found.holders.set(node, word);
      if (mayBeFilledLater(within, node)) found.followed ??= word;
    };

    for (const root of roots) follow(root, module, isInTemplate);
    // Last, so that it is named only where nothing else is followed.
    if (readsRouter) found.followed ??= ROUTER;
    return { found, seen };
  }

  /** For code that is not followed. Only a package that depends on this one can hold a store. */
  #noteImport(found: Influence, word: string, specifier: string, importer: Module): void {
    found.hasObjects = true;
    const path = this.host.resolve(specifier, importer.file, "value");
    if (path === undefined)
      return specifier.startsWith("node:") ? void (found.unsteady ??= word) : noteUnknown(found, word);
    if (!CODE.test(path) || /\.json$/i.test(path)) return;
    const folder = packageFolderOf(path);
    const manifest = folder && this.host.readFile(`${folder}package.json`);
    const text = typeof manifest === "object" ? new TextDecoder().decode(manifest) : manifest;
    if (!text || text.includes("prism-sfc")) return noteUnknown(found, word);
    found.holders.set(folder!, word);
    if (!found.unsteady && !this.readPackage?.(specifier, importer.file, folder!)?.isSteady) found.unsteady = word;
  }
}

/** It may be a store, or may change with nothing to say so. */
function noteUnknown(found: Influence, name: string): void {
  found.followed ??= name;
  found.unsteady ??= name;
}

/** The classes that a module gives a transport. */
function transportedIn({ module, code }: Unit): ES.Node[] {
  const names = namesOfTransport(module);
  const classes: ES.Node[] = [];
  const visit = (node: ES.Node): void => {
    if (node.type === "CallExpression" && namesUsedBy(node.callee).some((name) => names.includes(name)))
      classes.push(...node.arguments.slice(0, 1));
  };
  for (const root of names.length ? code : []) walk(root, visit);
  return classes;
}

/** Whether reading it may run code of an instance's. */
const runsInstance = (need: Need): boolean =>
  readsGetter(need) ||
  (!!need.parent && mayBe(need.type, "object", "unknown") && (need.isWhole || need.calls.size > 0 || need.escapes));

/** The code in a statement or a member, in the pieces that a search comes to. */
function valuesIn(node: ES.Node): ES.Node[] {
  if (isModuleSyntax(node) || /^TS\w+(?:Declaration|Signature)$/.test(node.type)) return [];
  if ("declaration" in node && node.declaration) return valuesIn(node.declaration);
  if (node.type === "VariableDeclaration") return node.declarations.flatMap(valuesIn);
  if (node.type === "VariableDeclarator") return node.init ? [node.init] : [];
  if (node.type === "MethodDefinition" || node.type === "PropertyDefinition") return node.value ? [node.value] : [];
  return [node];
}
