import { transformSync } from "oxc-transform";
import { BuildError } from "./report.js";

/** For a `.ts` file that the project's own set-up has left. */
export function compileTypeScript(
  source: string,
  file: string,
): Pick<ReturnType<typeof transformSync>, "code" | "map"> {
  const { code, map, errors } = transformSync(file, source, { sourcemap: true });
  if (errors.length > 0) throw new BuildError(errors.map((error) => error.codeframe ?? error.message).join("\n"));
  return { code, map };
}
