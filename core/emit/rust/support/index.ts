import sources from "./sources.js";

/** The files of the `prism` module, by their paths. */
export function supportFiles(usesChrono: boolean): [path: string, code: string][] {
  const { "chrono.rs": _, ...others } = sources;
  const files = usesChrono ? sources : { ...others, "mod.rs": others["mod.rs"].replace("pub mod chrono;\n", "") };
  return Object.entries(files).map(([name, code]) => [`prism/${name}`, code]);
}
