import type { Report } from "../diagnostics/diagnostic.js";
import type { ResolvedOptions } from "../options.js";
import type { Project } from "../project/index.js";
import type { Components } from "./imports.js";
import type { Names } from "./names.js";
import type { Summary } from "./summary.js";

/** What each step of the analysis can ask. */
export interface Context {
  source: string;
  options: ResolvedOptions;
  project: Project;
  summary: Summary;
  names: Names;
  components: Components;
  report: Report;
}
