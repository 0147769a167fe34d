import type * as ES from "@oxc-project/types";
import { isFunction, walk, type Reference, type Span } from "../../core/tooling.js";
import type { Edit, Writer } from "./writer.js";

/** Starts every generated name. */
export const PREFIX = "__prism_";
/** The namespace of runtime/typing/template.ts. */
export const HELPERS = `${PREFIX}helpers`;
export const EVENT = `${PREFIX}event`;

/** A text of TypeScript's, fit to be shown. */
export const withoutGeneratedNames = (text: string): string =>
  text.replaceAll(`${HELPERS}.`, "").replaceAll(PREFIX, "");

export const OWNERS: Partial<Record<Reference["meaning"]["kind"], string>> = { data: "this.data.", member: "this." };

/** A test of an enclosing `#if`, and how it came out. */
export interface Guard {
  test: ES.Expression;
  holds: boolean;
}

/** Copies a template's code into a function whose `this` is the component. */
export class TemplateCode {
  guards: Guard[] = [];
  private readonly references: Map<number, Reference>;

  constructor(
    private readonly out: Writer,
    references: Reference[],
  ) {
    this.references = new Map(references.map((reference) => [reference.node.start, reference]));
  }

  expression(node: ES.Expression): void {
    // The parser leaves an empty node in place of an expression that it has reported.
    if (node.start === node.end) return this.out.write(`${HELPERS}.some<any>()`);
    this.out.write("(", node);
    this.copy([node]);
    this.out.write(")", node);
  }

  /** Neighbouring nodes, with each free name made explicit. */
  copy(nodes: ES.Node[]): void {
    if (nodes.length === 0) return;
    const edits = new Map<string, Edit>();
    const add = (kind: string, edit: Edit): unknown => edits.set(`${kind} ${edit.start}`, edit);
    for (const root of nodes) {
      walk(root, (node) => {
        const reference = node.type === "Identifier" && this.references.get(node.start);
        if (reference) add("name", { start: node.start, end: reference.node.end, write: () => this.name(reference) });
        if (!isFunction(node) || !node.body || this.guards.length === 0) return;
        this.guardBody(node.body).forEach((edit, index) => add(`guard ${node.start} ${index}`, edit));
      });
    }
    this.out.copy({ start: nodes[0].start, end: nodes.at(-1)!.end }, [...edits.values()]);
  }

  /** An expression that is only checked in itself. */
  use(node: ES.Expression): void {
    this.out.write(`${HELPERS}.use(`, node);
    this.expression(node);
    this.out.write(");\n", node);
  }

  /** An expression that is there for an editor to follow, or to count as a use. Its errors are dropped. */
  mention(writeValue: () => void): void {
    this.out.silently(() => {
      this.out.write(`${HELPERS}.use(`);
      writeValue();
      this.out.write(");\n");
    });
  }

  /** Checks that what `writeValue` writes has a type. A mismatch of the whole is shown at `at`. */
  expect(type: string, at: Span, writeValue: () => void): void {
    this.out.at(at, () => {
      this.out.write(`{ const ${PREFIX}value: `);
      this.out.silently(() => this.out.write(type));
      this.out.write(" = ");
      writeValue();
      this.out.write("; }\n");
    });
  }

  /** A function, so that what its statements assign narrows nothing after it. */
  closure(parameter: string, writeBody: () => void): void {
    this.out.write(`${HELPERS}.use((${parameter}): any => { `);
    this.assumeGuards("; ");
    writeBody();
    this.out.write("\n});\n");
  }

  private name({ node, meaning, isShorthand }: Reference): void {
    const owner = OWNERS[meaning.kind];
    if (isShorthand && (owner || meaning.kind === "event")) {
      this.out.mention(this.out.source.slice(node.start, node.end), node, node);
      this.out.write(": ", node);
    }
    if (meaning.kind === "event") return this.out.mention(EVENT, node, node);
    if (owner) this.out.write(owner, node);
    this.out.copy(node);
  }

  /** TypeScript forgets inside a function what it knew of a property, so each one starts by saying it again. */
  private guardBody(body: ES.Node): Edit[] {
    const insert = (at: number, write: () => void): Edit => ({ start: at, end: at, write });
    if (body.type === "BlockStatement") return [insert(body.start + 1, () => this.assumeGuards("; "))];
    const open = (): void => {
      this.out.write("(", body);
      this.assumeGuards(", ");
    };
    return [insert(body.start, open), insert(body.end, () => this.out.write(")", body))];
  }

  private assumeGuards(separator: string): void {
    const { guards } = this;
    this.guards = [];
    this.out.silently(() => {
      for (const { test, holds } of guards) {
        this.out.write(`${HELPERS}.assume(${holds ? "" : "!"}`);
        this.expression(test);
        this.out.write(`)${separator}`);
      }
    });
    this.guards = guards;
  }
}
