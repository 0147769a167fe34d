import type { CodeInformation, CodeMapping, VirtualCode } from "@volar/language-core";
import type { SyncTool } from "../adapter/host.js";
import { compileComponent, toVirtualComponent, type VirtualComponent } from "../check/components.js";
import type { Resolve } from "../check/resolve.js";
import type { Link } from "../check/virtual/writer.js";
import type { CompileResult, Span } from "../core/tooling.js";
import type { Draft } from "./draft.js";
import { snapshotOf, type Content, type Files } from "./files.js";
import { draftOf } from "./mend.js";
import { blank, contains, outlineOf, valueOf, type Outline } from "./outline.js";

const EVERYTHING: CodeInformation = { completion: true, semantic: true, navigation: true, structure: true };

export interface Environment {
  files: Files;
  resolve: Resolve;
  watch(file: string): void;
}

/** One version of a component, and the documents in other languages that Volar sees in it. */
export class Component implements VirtualCode {
  readonly id = "root";
  readonly languageId = "prism";
  readonly mappings: CodeMapping[];
  readonly embeddedCodes: VirtualCode[];
  readonly typescript: VirtualCode & { snapshot: Content };
  readonly outline: Outline;
  readonly draft: Draft;
  /** Made from the draft. Absent where even that cannot be read. */
  readonly virtual?: VirtualComponent;
  /** Each file that was read, with what it held. */
  private readonly inputs = new Map<string, Content | undefined>();
  private readonly tool: SyncTool;
  private compiled?: CompileResult;

  constructor(
    readonly file: string,
    readonly snapshot: Content,
    private readonly environment: Environment,
  ) {
    const { files, resolve, watch } = environment;
    this.tool = {
      resolve: (specifier, importer) => resolve(specifier, importer)?.resolvedFileName,
      read: (path) => files.get(path)?.bytes(),
      watch: (path) => {
        watch(path);
        this.inputs.set(path, files.get(path));
      },
    };
    this.outline = outlineOf(snapshot.text);
    this.draft = draftOf(snapshot.text);
    this.virtual = toVirtualComponent(this.draft.text, file, this.tool);
    this.mappings = [mapping(this.whole, this.whole, { verification: true, navigation: true })];
    this.typescript = this.embedTypeScript();
    // The first to offer completions has the say, and the markup's are offered by place.
    this.embeddedCodes = [this.embedMarkup(), ...this.embedStyle(), this.typescript];
  }

  get text(): string {
    return this.snapshot.text;
  }

  get links(): Link[] {
    return this.virtual?.code.links ?? [];
  }

  get isStale(): boolean {
    return [...this.inputs].some(([path, content]) => this.environment.files.get(path) !== content);
  }

  /** Whether its types are the author's. If a part of the script was guessed or left out, they may not be. */
  get hasTrueTypes(): boolean {
    const isWhole = (): boolean => !this.compile().diagnostics.some(({ code }) => code === "script-syntax");
    return !!this.virtual && (this.draft.brokenLines.size === 0 || isWhole());
  }

  /** Of the text as it is, and not of the draft. */
  compile(): CompileResult {
    return (this.compiled ??= compileComponent(this.snapshot.bytes(), this.file, this.tool));
  }

  /** What a span of the TypeScript stands for in the document. */
  locate({ start, end }: Span): (Span & { link: Link }) | undefined {
    const link = this.links.find(({ generated }) => contains(generated, start) && contains(generated, end));
    if (!link) return undefined;
    const distance = link.source.start - link.generated.start;
    const source = link.kind === "copy" ? { start: start + distance, end: end + distance } : link.source;
    return { ...this.draft.toDocument(source), link };
  }

  /** Where the code at an offset of the document is in the TypeScript. */
  generatedAt(offset: number): number | undefined {
    const found = this.typescript.mappings.find(
      ({ data, sourceOffsets: [start], lengths }) =>
        data.completion && contains({ start, end: start + lengths[0] }, offset),
    );
    return found && found.generatedOffsets[0] + offset - found.sourceOffsets[0];
  }

  /** Where in the document a new import goes. The end of the TypeScript stands for that place. */
  get importPlace(): number {
    const { script, template } = this.outline;
    const last = this.virtual?.analysis.script.statements.findLast(({ type }) => type === "ImportDeclaration");
    if (last) return this.draft.toDocument(last).end;
    if (script) return script.start;
    return (template && this.text.indexOf(">", template.end) + 1) || 0;
  }

  private get whole(): Span {
    return { start: 0, end: this.text.length };
  }

  private embedTypeScript(): Component["typescript"] {
    const { draft, links, outline, importPlace } = this;
    const text = this.virtual?.code.text ?? "export {};\n";
    const copied = links.filter(({ kind }) => kind === "copy");
    const mappings = links.flatMap(({ generated, source, kind }) => {
      if (kind !== "copy") {
        // In a shorthand, such as `$data-name`, a rename that starts there is of the value.
        const isValue = copied.some((link) => contains(link.source, source.start) && contains(link.source, source.end));
        const navigation = { shouldRename: () => !isValue };
        const semantic = !isValue && { shouldHighlight: () => false };
        return mapping(draft.toDocument(source), generated, { semantic, navigation });
      }
      const distance = generated.start - source.start;
      const structure = contains(outline.script, draft.toDocument(source).start);
      return [...draft.pieces(source)].map((piece) => {
        const moved = { start: piece.start + distance, end: piece.end + distance };
        return mapping(draft.toDocument(piece), moved, { ...EVERYTHING, structure });
      });
    });
    mappings.push(mapping({ start: importPlace, end: importPlace }, { start: text.length, end: text.length }, {}));
    return { id: "script", languageId: "typescript", snapshot: snapshotOf(text), mappings };
  }

  private embedMarkup(): VirtualCode {
    const { code, script, style } = this.outline;
    const text = blank(this.text, [...code, ...[script, style].filter((block) => block !== undefined)]);
    const mappings = [mapping(this.whole, this.whole, EVERYTHING)];
    return { id: "markup", languageId: "html", snapshot: snapshotOf(text), mappings };
  }

  private embedStyle(): VirtualCode[] {
    const { style } = this.outline;
    if (!style) return [];
    const languageId = valueOf(this.text, style.tag, "lang")?.toLowerCase().replace("postcss", "scss") ?? "css";
    const snapshot = snapshotOf(this.text.slice(style.start, style.end));
    const mappings = [mapping(style, { start: 0, end: snapshot.getLength() }, EVERYTHING)];
    return [{ id: "style", languageId, snapshot, mappings }];
  }
}

function mapping(source: Span, generated: Span, data: CodeInformation): CodeMapping {
  return {
    sourceOffsets: [source.start],
    lengths: [source.end - source.start],
    generatedOffsets: [generated.start],
    generatedLengths: [generated.end - generated.start],
    data,
  };
}
