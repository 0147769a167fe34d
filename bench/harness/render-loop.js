// Times one server renderer. A contender in another language supplies a program that does the same:
//   1. Its last two arguments are paths. Read the data, as JSON, from the first.
//   2. Render once, write the HTML to the second, and print a line.
//   3. For each line of input, a count: render to UTF-8 bytes that many times, and print the milliseconds that it took.
//   4. Exit at the end of the input.
import { readFileSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

const [modulePath, dataPath, htmlPath] = process.argv.slice(2);
const { render } = await import(pathToFileURL(modulePath));
const data = JSON.parse(readFileSync(dataPath, "utf8"));

function time(count) {
  const start = performance.now();
  // Concatenation only builds a rope. A socket needs UTF-8, which is what Rust's string holds already.
  for (let i = 0; i < count; i++) Buffer.from(render(data));
  return performance.now() - start;
}

writeFileSync(htmlPath, render(data));
console.log("ready");
for await (const line of createInterface({ input: process.stdin })) console.log(String(time(Number(line))));
