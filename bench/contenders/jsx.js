import { transformSync } from "oxc-transform";

export function jsx(importSource) {
  return {
    name: "jsx",
    transform(source, id) {
      if (!id.endsWith(".jsx")) return null;
      const { code, errors } = transformSync(id, source, { jsx: { runtime: "automatic", importSource } });
      return errors.length > 0 ? this.error(errors[0].message) : code;
    },
  };
}
