/** Choices that depend only on the seed. The checks use it too, so it imports nothing. */
export function createRandom(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x9e3779b9) | 0;
    return Math.floor(((Math.imul(state ^ (state >>> 13), 0x297a2d39) >>> 0) / 2 ** 32) * limit);
  };
  return {
    below,
    oneIn: (count) => below(count) === 0,
    pick: (choices) => choices[below(choices.length)],
    shuffle: (items) =>
      items
        .map((item) => [below(1e6), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
    /** The result of one of the functions, trying others while they give nothing. */
    attempt(makers) {
      for (let tries = 0; tries < 20; tries++) {
        const made = makers[below(makers.length)]();
        if (made) return made;
      }
    },
  };
}
