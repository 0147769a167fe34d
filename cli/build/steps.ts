import { columns, print, showProgress } from "../terminal.js";

export type Step = <Result>(name: string, work: () => Result | Promise<Result>) => Promise<Result>;

/** Runs the steps of a build, showing each and timing it. */
export function createSteps(): { step: Step; printTimings(): void } {
  const start = performance.now();
  const rows: string[][] = [];
  const since = (time: number): string => `${Math.round(performance.now() - time)} ms`.padStart(9);
  return {
    async step(name, work) {
      showProgress(name);
      const began = performance.now();
      const result = await work();
      rows.push([name, since(began)]);
      return result;
    },
    printTimings: () => print(columns([...rows, ["Total", since(start)]])),
  };
}
