import { mayHoldComponents } from "../leaf-lone.js";
import type { Findings } from "../model.js";
import { moduleDefaults } from "../plan/defaults.js";
import { carriesAtEnd, constantDefaults, hasServerContent } from "../plan/features.js";
import { tellsDatesApart } from "../plan/instances.js";
import type { Need } from "../reads/need.js";
import { namesOfTransport } from "../transports.js";
import { NEVER_EXACT, planExactness } from "./exact.js";
import type { Closing, ServerPlan } from "./model.js";
import { NeedPlanner, planNeeds } from "./needs.js";
import { planShown } from "./shown.js";
import { planSteps } from "./steps.js";

export function planServer(analysis: Findings): ServerPlan {
  const { view, need, decorators, summary } = analysis;
  const hasContent = hasServerContent(analysis);
  const hasShadowRoot = hasContent && decorators.shadow;
  const carrier = carriesAtEnd(analysis) ? "comment" : "attribute";
  const constants = constantDefaults(analysis);
  const hasTransports = analysis.transportImports.length + namesOfTransport(analysis.module).length > 0;
  const planner = new NeedPlanner(tellsDatesApart(need), hasTransports);

  const isHydrated = analysis.sealed?.hasScript ?? true;
  // The router finds the outermost layout by this attribute.
  const isFound = isHydrated || (decorators.layout && analysis.options.clientSideRouting);
  // A component waits for each tag around it to be defined, unless that is passive.
  const isPassive = decorators.passive || !isHydrated || (analysis.isLone && mayHoldComponents(analysis));

  const closing: Closing[] = [];
  if (hasShadowRoot) closing.push({ kind: "styles" });
  if (carrier === "comment" && isHydrated) closing.push({ kind: "carried" });
  if (hasShadowRoot) closing.push({ kind: "html", html: "</template>" });
  if (decorators.shadow) closing.push({ kind: "lightChildren" });

  return {
    serverAttributes: !isFound ? "" : isPassive ? " passive ssr" : " ssr",
    isHydrated,
    opening: hasShadowRoot ? '<template shadowrootmode="open">' : "",
    content: hasContent ? planSteps(view, summary.tag, planner, hasShadowRoot ? 1 : 0) : undefined,
    closing,
    carrier,
    carries: need.isUsed && isHydrated,
    ...(hasContent ? planExactness(need, view.region, constants) : NEVER_EXACT),
    needs: planNeeds(analysis, planner),
    shown: planShown(view.region.sources, planner),
    constants,
    moduleDefaults: moduleDefaults(analysis).filter(({ field }) =>
      mayHoldObjects(field === undefined ? need : need.fields.get(field)),
    ),
    rowFields: analysis.rowOrigins.fields,
    supplied: decorators.onGet.map(({ field }) => field.name),
  };
}

const mayHoldObjects = (need?: Need): boolean =>
  !!need?.isUsed && !need.isScalar && (!!need.parent || need.isWhole || need.below.some(mayHoldObjects));
