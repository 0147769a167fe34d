import { DATA, MAIN, type Project } from "./project.ts";

const TEXTS = import.meta.glob<string>("../examples/*/*", { query: "?raw", import: "default", eager: true });

export const EXAMPLES = [
  { folder: "sent-once", title: "Data is sent once" },
  { folder: "long-list", title: "A long list, open or sealed" },
  { folder: "lossless", title: "Values keep their types" },
  { folder: "to-do", title: "A to-do list" },
];

const rankOf = (name: string): number => (name === MAIN ? 0 : name === DATA ? 2 : 1);

export function exampleIn(folder: string): Project {
  const prefix = `../examples/${folder}/`;
  const files = Object.entries(TEXTS)
    .filter(([path]) => path.startsWith(prefix))
    .map(([path, text]) => ({ name: path.slice(prefix.length), text }));
  return { files: files.sort((a, b) => rankOf(a.name) - rankOf(b.name)), sealed: false };
}
