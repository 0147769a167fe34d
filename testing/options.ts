/** A misplaced option would leave a test passing on default data, so it is refused. */
export function checkOptionNames(caller: string, options: object, known: string[]): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const hint =
    unknown === "shallow"
      ? "Hydration reads data from the children's markup, so they must be rendered. Use render() for a shallow test."
      : `The options are ${known.join(", ")}. A component's fields go inside data.`;
  throw new Error(`${caller}() has no option "${unknown}". ${hint}`);
}
