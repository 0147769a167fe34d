import { parse } from "parse5";
import { expectEqual } from "./expect.js";
import { installHelpers } from "./in-page.js";

const childrenOf = (node) => (node.content ?? node).childNodes ?? [];
const elements = (node, tag) =>
  childrenOf(node).flatMap((child) => (child.tagName === tag ? [child] : elements(child, tag)));
const rawText = (node) => node.value ?? (node.tagName === "script" ? "" : childrenOf(node).map(rawText).join(""));
const texts = (node, tag) => elements(node, tag).map((element) => rawText(element).replace(/\s+/g, " ").trim());
const hrefOf = (link) => link.attrs.find(({ name }) => name === "href")?.value;

const readStory = (item) => ({
  text: ["button", "h2", "p", "b", "time"].flatMap((tag) => texts(item, tag)),
  links: elements(item, "a").map(hrefOf),
});

const describeStory = ({ id, title, url, by, score, descendants, time }) => ({
  text: ["▲", title, `${score} points by ${by} at ${time} | ${descendants} comments`, `${score}`, `${time}`],
  links: [url ?? `/item/${id}`, `/user/${by}`, `/item/${id}`],
});

/** Checks what a reader would see. Wrappers, comments and a framework's own attributes are its business. */
export function checkListMarkup(html, stories) {
  const document = parse(html);
  expectEqual("the heading", texts(document, "h1"), ["News"]);
  expectEqual("the stories", elements(document, "li").map(readStory), stories.map(describeStory));
}

const chosenOf = (stories) => stories.length >> 1;

/** Upvotes the story in the middle. It reaches no other, as every node that a script sees costs heap. */
export async function upvote(page, stories) {
  await installHelpers(page);
  await page.evaluate((index) => {
    const inside = (parent, host) => parent.querySelector(host)?.shadowRoot ?? parent;
    const item = inside(document, "x-list").querySelector(`li:nth-of-type(${index + 1})`);
    const [button, score] = inside(item, "x-story").querySelectorAll("button, b");
    const before = score.textContent;
    return window.markAction(
      () => button.click(),
      () => score.textContent !== before,
    );
  }, chosenOf(stories));
}

/** Checks that the upvoted score went up, and that no other did. */
export async function checkScores(page, stories) {
  const scores = await page.evaluate(() => window.findAll("b").map((score) => Number(score.textContent)));
  expectEqual(
    "the scores",
    scores,
    stories.map(({ score }, i) => (i === chosenOf(stories) ? score + 1 : score)),
  );
}
