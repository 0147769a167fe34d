// The types of "prism-sfc/pages". Its code is generated for each project.

/** On the server, the pages, endpoints, routes and hooks, for `createHandler`. In the browser it is empty. */
const pages: (new () => object)[] = [];

export default pages;
