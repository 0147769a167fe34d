import { transformSync } from "oxc-transform";

/** TypeScript to JavaScript with no type check and no declarations, for a fast edit loop. */
export function stripTypes() {
  return {
    name: "strip-types",
    transform(source, id) {
      const { code, errors } = transformSync(id, source, { typescript: { onlyRemoveTypeImports: true } });
      if (errors.length > 0) this.error(errors.map((error) => error.codeframe ?? error.message).join("\n"));
      return { code, map: null };
    },
  };
}
