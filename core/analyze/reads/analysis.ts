import type { Report } from "../../diagnostics/diagnostic.js";
import type { ResolvedOptions } from "../../options.js";
import type { Module, Project } from "../../project/index.js";
import type { Summary } from "../summary.js";
import { findNeed, findOutputs, type Code } from "./index.js";
import { findLandmarks } from "./landmarks.js";
import type { Need } from "./need.js";
import { noOutputs, unknownOutputs, type Outputs } from "./outputs.js";

/** A component's names and view, with its type as far as its syntax tells. */
export type WrittenCode = Omit<Code, "outputsOf">;

type ReadCode = (module: Module, project: Project) => WrittenCode;

/**
 * Finds what the browser reads, asking a type checker and analysing children where that makes a difference. The code
 * that it gives has the data type that it came to.
 */
export function analyzeReads(
  written: WrittenCode,
  options: ResolvedOptions,
  report: Report,
  readCode: ReadCode,
): { code: Code; need: Need } {
  // With no server, nothing is sent.
  if (options.context === "client") {
    const code = { ...written, outputsOf: noOutputs };
    return { code, need: findNeed(code).need };
  }
  const { code, need, doubts, itemTypeOf } = withCheckedType(new Descendants(readCode).complete(written), findNeed);
  if (!code.decorators.passive) for (const { problem, at } of doubts.warnings) report(problem, at);
  return { code: { ...code, itemTypeOf }, need };
}

function withCheckedType<Found extends { doubts: { needsChecker: boolean } }>(
  code: Code,
  find: (code: Code) => Found,
): Found & { code: Code } {
  const found = find(code);
  const argument = code.script.node?.superTypeArguments?.params[0];
  const dataType = found.doubts.needsChecker && argument && code.project.checkedTypeOf(argument, code.dataType);
  if (!dataType || dataType === code.dataType) return { ...found, code };
  const checked = { ...code, dataType };
  return { ...find(checked), code: checked };
}

/** The outputs of the components below the one that is being compiled. */
class Descendants {
  /** By file. A component that is still being analysed has none yet. */
  readonly #found = new Map<string, Outputs | undefined>();
  /** The files whose outputs depend on where a circle of components was entered. */
  readonly #inCircles = new Set<string>();
  #circles = 0;

  constructor(private readonly readCode: ReadCode) {}

  complete(written: WrittenCode): Code {
    this.#found.set(written.module.file, undefined);
    const landmarks = findLandmarks(written.view);
    return { ...written, landmarks, outputsOf: (child) => this.#outputsOf(child, written.project) };
  }

  #outputsOf({ module }: Summary, owner: Project): Outputs {
    const { file } = module;
    if (this.#found.has(file) && (!this.#found.get(file) || this.#inCircles.has(file))) {
      this.#circles++;
      return this.#found.get(file) ?? unknownOutputs();
    }
    const outputs = owner.findAbout(module, "outputs", (project) => {
      // Its errors are reported when it is compiled.
      if (module.broken) return { value: unknownOutputs(), isLasting: true };
      const circles = this.#circles;
      const { outputs: value } = withCheckedType(this.complete(this.readCode(module, project)), findOutputs);
      if (circles !== this.#circles) this.#inCircles.add(file);
      return { value, isLasting: circles === this.#circles };
    });
    this.#found.set(file, outputs);
    return outputs;
  }
}
