import { summarise } from "./statistics.js";

/** One run of one suite: who is still in it, and their samples. */
export class Trial {
  failures = [];
  #samples = new Map();

  constructor(contenders, quick) {
    this.contenders = contenders;
    this.quick = quick;
  }

  /** Runs a step for each contender. One that throws is out of the suite, and none of its figures is reported. */
  async each(step, order = this.contenders) {
    for (const contender of order) {
      try {
        await step(contender);
      } catch (error) {
        this.failures.push({ contender: contender.name, message: error.message });
        this.contenders = this.contenders.filter((other) => other !== contender);
      }
    }
  }

  /** Interleaves the contenders, each round starting with the next one, so that drift falls on all alike. */
  async rounds(count, step) {
    for (let round = 0; round < (this.quick ? 1 : count); round++) {
      const first = round % this.contenders.length;
      await this.each(step, [...this.contenders.slice(first), ...this.contenders.slice(0, first)]);
    }
  }

  record(measure, { name }, sample) {
    const key = `${measure} ${name}`;
    this.#samples.set(key, [...(this.#samples.get(key) ?? []), sample]);
  }

  summarise(measures) {
    return measures.map((measure) => {
      const values = this.contenders.flatMap(({ name }) => {
        const samples = this.#samples.get(`${measure.id} ${name}`);
        return samples ? [[name, summarise(samples)]] : [];
      });
      return { ...measure, values: Object.fromEntries(values) };
    });
  }
}
