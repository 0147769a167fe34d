import { rmSync } from "node:fs";
import { join } from "node:path";
import { benchPath, writeFile } from "../../harness/paths.js";

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("\n");

/** One component whose every section has fields of its own, an attribute, a branch, a loop and a handler. */
export const largeComponent = (sections) => `<template>
${repeat(
  sections,
  (i) => `<section $title="name${i}">
  <p #if="count${i} > 0">Section ${i}: {count${i}}</p>
  <ul #for="const tag of tags${i}"><li>{tag}</li></ul>
  <button @click="count${i}++">More</button>
</section>`,
)}
</template>
<script>
  export class LargeForm extends Component<{
    ${repeat(sections, (i) => `name${i}: string; count${i}: number; tags${i}: string[];`)}
  }> {}
</script>`;

const card = (i, children) => `<template>
  <h2 $title="name">Card ${i}: {name}</h2>
  <button @click="like">{likes} likes</button>
  ${children.map((child) => `<Card${child} $data="{ name, likes: 0 }" />`).join("")}
</template>
<script>
  import type { Card } from "./card";
  ${children.map((child) => `import { Card${child} } from "./card-${child}.prism";`).join("\n")}

  @TagName("card-${i}")
  export class Card${i} extends Component<Card> {
    like() { this.data.likes += ${i}; }
  }
</script>
<style>h2 { margin: ${i}px; }</style>`;

/** Writes a tree of components, four children to a parent, that share one type. Gives its folder. */
export function writeProject(count) {
  const folder = benchPath("out/growth", String(count));
  rmSync(folder, { recursive: true, force: true });
  for (let i = 0; i < count; i++) {
    const children = [1, 2, 3, 4].map((nth) => 4 * i + nth).filter((child) => child < count);
    writeFile(join(folder, `card-${i}.prism`), card(i, children));
  }
  writeFile(join(folder, "card.ts"), "export interface Card { name: string; likes: number }");
  writeFile(join(folder, "main.js"), 'import "./card-0.prism";');
  return folder;
}
