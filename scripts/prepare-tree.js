import { existsSync, rmSync, symlinkSync } from "node:fs";

/** Clears dist/, and links the package into its own node_modules so that the examples import it as a user does. */
export function prepareTree() {
  return {
    name: "prepare-tree",
    renderStart() {
      rmSync("dist", { recursive: true, force: true });
      if (!existsSync("node_modules/prism-sfc")) symlinkSync("..", "node_modules/prism-sfc", "junction");
    },
  };
}
