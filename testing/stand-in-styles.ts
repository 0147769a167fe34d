/**
 * A portal's stand-ins are in a namespace of their own. jsdom throws when it computes the style of anything below such an
 * element, as `getByRole` has it do. An SVG element is no more upgraded than they are, and without layout no different.
 */
export function supplyStandInStyles(): void {
  if (typeof window === "undefined" || !window.navigator.userAgent.includes("jsdom")) return;
  const create = document.createElementNS.bind(document);
  document.createElementNS = ((namespace: string | null, name: string, options?: ElementCreationOptions) =>
    create(
      namespace === "urn:prism-portal" ? "http://www.w3.org/2000/svg" : namespace,
      name,
      options,
    )) as typeof create;
}
