import type { Data, RenderContext, ServerComponent } from "../component.js";
import { ROUTED, documentParts, renderLayouts, type PageContext, type ServerPage } from "../pages/index.js";
import { defineLazily } from "./stand-ins.js";
import { chunksOf, streamOf, type Chunks, type Steps } from "./steps.js";
import { View } from "./view.js";

/** A page's component can also be rendered a piece at a time. */
export interface StreamingComponent extends ServerComponent {
  steps(data: Data | undefined, context: RenderContext, attributes: string): Steps;
}

/** Data in which any value, at any depth, may be a promise of that value. */
export type Deferred<Value> = Pending<Value> | PromiseLike<Pending<Value>>;

type Pending<Value> = Value extends Date | ((...parameters: never[]) => unknown)
  ? Value
  : Value extends Map<infer Key, infer Member>
    ? Map<Key, Deferred<Member>>
    : Value extends Set<infer Member>
      ? Set<Deferred<Member>>
      : Value extends object
        ? { [Key in keyof Value]: Deferred<Value[Key]> }
        : Value;

/** Holds the page's place while its layout is rendered. Escaping lets no NUL through. */
const OUTLET = "\0prism-outlet\0";

/** The document that `renderPage` gives for the settled data, sent in order as that data arrives. */
export const streamPage = (page: ServerPage, data: unknown, context: PageContext = {}): ReadableStream<Uint8Array> =>
  streamOf(pageChunks(page, data, context, new View()));

export const pageChunks = (page: ServerPage, data: unknown, context: PageContext, view: View): Chunks => {
  view.adopt(data);
  const steps = documentSteps(page, () => view.read(data) as Data | undefined, contextIn(view, context));
  return chunksOf(steps, view, context.url);
};

/** The context, with its data behind the view. */
export const contextIn = (view: View, context: PageContext): PageContext => {
  const viewed = { ...context };
  for (const name of ["layout", "layouts", "globals"] as const) {
    view.adopt(context[name]);
    if (context[name]) defineLazily(viewed, name, () => view.read(context[name]));
  }
  return viewed;
};

// At the top level, because V8 gives each new generator function a prototype, and its generators a shape, of their own.
function* documentSteps(page: ServerPage, data: () => Data | undefined, context: PageContext): Steps {
  const component = page.component as StreamingComponent;
  const { start, title, middle, end } = documentParts(page, context);
  yield start;
  yield yield () => title(data());
  yield middle;
  const around: string = yield () => renderLayouts(page, context, () => OUTLET);
  for (const [index, part] of around.split(OUTLET).entries()) {
    if (index) yield* component.steps(yield data, context, ROUTED);
    yield part;
  }
  yield end;
}
