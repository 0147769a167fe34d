// Making a failing case smaller. fast-check's own shrinking cannot put a node's children in its place, and would choose
// new steps whenever the program changes, so it takes many more compilations and ends at larger cases.

/** The list without all of its items, and without each one, the last first. */
export function* shorter(items) {
  if (items.length > 1) yield [];
  for (let index = items.length - 1; index >= 0; index--) yield items.toSpliced(index, 1);
}

function* smallerTrees(nodes) {
  yield* shorter(nodes);
  for (const [index, node] of nodes.entries()) {
    for (const key of ["children", "others"]) {
      if (!node[key]?.length) continue;
      yield nodes.toSpliced(index, 1, ...node[key]);
      for (const inner of smallerTrees(node[key])) yield nodes.with(index, { ...node, [key]: inner });
    }
  }
}

export function* smallerPrograms(program) {
  for (const [index, nodes] of program.templates.entries())
    for (const smaller of smallerTrees(nodes)) yield { ...program, templates: program.templates.with(index, smaller) };
  for (const methods of shorter(program.methods)) yield { ...program, methods };
}

/** For a scenario as it was generated. */
export function* plainerData(scenario) {
  if (scenario.isLoose) yield { ...scenario, isLoose: false };
  for (let size = 0; size < scenario.size; size++) yield { ...scenario, size };
  for (const aliases of shorter(scenario.aliases)) yield { ...scenario, aliases };
}

/** For a scenario as it was printed. */
export function* fewerSteps(scenario) {
  for (const key of ["steps", "before"]) for (const list of shorter(scenario[key])) yield { ...scenario, [key]: list };
  if (scenario.arrivesLate) yield { ...scenario, arrivesLate: false };
}

/** Takes a smaller value for as long as one still fails. It goes on from the place that it has reached. */
export async function shrink(value, smallerThan, fails) {
  for (let [start, hasShrunk] = [0, false]; ;) {
    const candidates = [...smallerThan(value)];
    while (start < candidates.length && !(await fails(candidates[start]))) start++;
    if (start < candidates.length) [value, hasShrunk] = [candidates[start], true];
    else if (hasShrunk) [start, hasShrunk] = [0, false];
    else return value;
  }
}
