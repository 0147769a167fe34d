const BUILT = new URL("../../dist/", import.meta.url).href;

let sources;

export const initialize = (data) => void (sources = data);

export const resolve = (specifier, context, next) =>
  context.parentURL?.startsWith(BUILT) && Object.hasOwn(sources, specifier)
    ? { url: `data:text/javascript,${encodeURIComponent(sources[specifier])}`, shortCircuit: true }
    : next(specifier, context);
