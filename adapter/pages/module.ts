// The types of "prism-sfc/pages". Its code is generated for each project.

/** On the server, the classes that have `@Page` or `@RenderFromEndpoint`. In the browser it is empty. */
const pages: (new () => object)[] = [];

export default pages;
