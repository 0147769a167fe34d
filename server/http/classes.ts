import { COMPONENT, type ServerComponent } from "../../runtime/server/component.js";

/** The class that a `.prism` file exports when it is compiled for the server, or that whole module. */
export type ComponentExport = object;

/** @param place Names the value in an error. */
export const serverClassOf = (given: ComponentExport, place: string): { Class: object; component: ServerComponent } => {
  const Class = typeof given === "function" ? given : (given as { default?: object } | undefined)?.default;
  const component = (Class as Record<symbol, ServerComponent | undefined> | undefined)?.[COMPONENT];
  if (Class && component) return { Class, component };
  throw new TypeError(
    `${place} is not a server component. Import it from a .prism file that is compiled with target: "server".`,
  );
};
