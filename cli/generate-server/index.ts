import { handlerModule } from "./handler.js";
import { listenerModule } from "./listeners.js";
import type { ServerPlan } from "./plan.js";

export type { ServerPlan };

/** The two modules of a runnable server, by file name, for the folder that holds the components' server modules. */
export function generateServer(plan: ServerPlan): Record<string, string> {
  const extension = plan.language === "ts" ? ".ts" : (plan.extension ?? ".js");
  // Node's TypeScript resolution wants the name that the file will have once it is compiled.
  const handlerSpecifier = `./handler${plan.language === "ts" && !plan.deno ? ".js" : extension}`;
  return {
    [`handler${extension}`]: handlerModule(plan),
    [`server${extension}`]: listenerModule(plan, handlerSpecifier),
  };
}
