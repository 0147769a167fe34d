// What only a real browser does to a form, and what each one's parser does to the server's markup.
import assert from "node:assert/strict";
import { after, before } from "node:test";
import { browserTest } from "../support/browser.js";
import { component } from "../support/components.js";
import { twoBrowserTest } from "../support/two-browsers.js";
import { serveSite } from "./site.js";

const template = `<form>
    <input id="plain" name="plain"><input id="name" name="name" #bind="name"><input id="price" inputmode="decimal" #bind="price">
    <textarea #bind="note"></textarea><input id="ok" type="checkbox" #bind="ok">
    <input id="s" type="radio" name="size" value="s" #bind="size"><input id="l" type="radio" name="size" value="l" #bind="size">
    <select id="unit" #bind="unit"><option>kg</option><option>lb</option></select>
    <select id="none" #bind="other" #for="const option of options"><option>{option}</option></select>
    <input id="at" type="range" #bind="at" $max="top">
    <input id="locked" $disabled="locked"><input type="hidden" name="token" $value="token">
    <button id="reset" type="reset">Reset</button>
  </form>
  <button id="unlock" @click="locked = false; token = 'changed'">Unlock</button>
  <ul #for="const row of rows"><li><input $id="row.id" #bind="row.text" @blur="blurs++"></li></ul>
  <input id="code" #bind="code"><video $muted="quiet"></video>
  <p>{name}|{note}|{ok}|{size}|{unit}|{rows.map((row) => row.text).join()}</p>
  <pre $title="odd">{odd}</pre><b>{when}</b><a href="unloaded.html">Away</a>`;
const type = `{ name: string; price: number; note: string; ok: boolean; size: string; unit: string; other: string;
  options: string[]; at: number; top: number; locked: boolean; token: string; rows: { id: string; text: string }[];
  blurs: number; code: string; quiet: boolean; odd: string; when: Date }`;
const body = "@onSet(code) upper(code: string) { this.data.code = code.toUpperCase(); }";
const data = {
  ...{ name: "Ann", price: 2.05, note: "\nfirst", ok: false, size: "s", unit: "kg", other: "b", options: ["a", "b"] },
  ...{ at: 150, top: 200, locked: true, token: "first", blurs: 0, code: "", quiet: true },
  ...{ odd: "\n a\r\n\0<&\u00a0 ", when: new Date(5) },
  rows: ["a", "b", "c"].map((id) => ({ id, text: id })),
};
const FIRST = "Ann|\nfirst|false|s|kg|a,b,c";
const FILLED = "Annie|\nfirst!|true|l|lb|a,bb,c";

let origin;
const cleanUps = [];
before(async () => {
  const files = { "main.prism": component("Main", { template, type, body }) };
  origin = await serveSite({ after: (cleanUp) => cleanUps.push(cleanUp) }, { files, data });
});
after(() => cleanUps.forEach((cleanUp) => cleanUp()));

async function shows(page, expected) {
  const read = () => page.$eval("p", (node) => node.textContent);
  for (let tries = 200; tries && (await read()) !== expected; tries--)
    await new Promise((done) => setTimeout(done, 50));
  assert.equal(await read(), expected);
}

const dataOf = (page, ...fields) =>
  page.$eval("main-component", ({ data }, fields) => fields.map((field) => data[field]), fields);

async function append(page, selector, text) {
  await page.$eval(selector, (control) => {
    control.focus();
    control.setSelectionRange(99, 99);
  });
  await page.keyboard.type(text);
}

async function fillIn(page) {
  for (const [selector, text] of Object.entries({ "#plain": "x", "#name": "ie", textarea: "!", "#b": "b" }))
    await append(page, selector, text);
  await page.click("#ok");
  await page.click("#l");
  await page.focus("#unit");
  await page.keyboard.press("ArrowDown");
}

twoBrowserTest("the data reads back as the server had it, and waking writes nothing", async (page) => {
  await page.goto(origin);
  const [json, writes] = await page.$eval("main-component", (element) => {
    const observer = new MutationObserver(() => {});
    observer.observe(element, { subtree: true, childList: true, attributes: true, characterData: true });
    return [JSON.stringify(element.data), observer.takeRecords().map(({ target }) => target.nodeName)];
  });
  assert.deepEqual(JSON.parse(json), JSON.parse(JSON.stringify(data)));
  // The markup cannot hold the NUL.
  assert.deepEqual(
    writes.filter((name) => !/PRE|#text/.test(name)),
    [],
  );
});

twoBrowserTest("typing reaches the data and no attribute, and the reset button undoes it", async (page) => {
  await page.goto(origin);
  const markup = () => page.$eval("form", (form) => form.innerHTML);
  const untouched = await markup();
  await fillIn(page);
  await append(page, "#price", "");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("7");
  await shows(page, FILLED);
  assert.deepEqual([await dataOf(page, "price"), await markup()], [[2.07], untouched]);
  await page.click("#reset");
  await shows(page, FIRST.replace("a,b", "a,bb"));
  assert.deepEqual(await dataOf(page, "price", "at"), [2.05, 150]);
});

twoBrowserTest("what was entered before the script loaded reaches the data", async (page) => {
  await page.goto(`${origin}/unloaded.html`);
  await page.$eval("#b", (input) => input.removeAttribute("disabled"));
  await fillIn(page);
  await page.evaluate('import("./main.js").then(() => {})');
  await shows(page, FILLED);
});

twoBrowserTest("Back restores bound controls as it does a plain one, and the data follows", async (page) => {
  await page.goto(origin);
  await fillIn(page);
  await page.evaluate("window.isOld = true");
  await Promise.all([page.waitForNavigation(), page.click("a")]);
  await page.goBack();
  await shows(page, FILLED);
  assert.deepEqual(await page.evaluate('[window.isOld ?? false, document.querySelector("#plain").value]'), [
    false,
    "x",
  ]);
});

twoBrowserTest(
  "after a reload the data has what a visitor's controls show, and else the server's",
  async (page, _, name) => {
    await page.goto(origin);
    await fillIn(page);
    await page.click("#unlock");
    await Promise.all([page.waitForNavigation(), page.evaluate("setTimeout(() => location.reload())")]);
    const isRestored = (await page.$eval("#plain", ({ value }) => value)) === "x";
    assert.equal(isRestored, name === "Firefox");
    await shows(page, isRestored ? FILLED : FIRST);
    assert.deepEqual(await dataOf(page, "locked", "token"), [true, "first"]);
    assert.deepEqual(await page.$eval("form", (form) => [form.locked.disabled, form.token.value]), [true, "first"]);
  },
);

for (const mode of ["hydrated", "rendered in the browser"]) {
  twoBrowserTest(`live state follows the data, and a moved row keeps its focus and caret: ${mode}`, async (page) => {
    await page.goto(origin);
    const seen = await page.evaluate((isHydrated) => {
      let element = document.querySelector("main-component");
      if (!isHydrated) {
        const copy = Object.assign(document.createElement("main-component"), {
          data: JSON.parse(JSON.stringify(element.data)),
        });
        element.replaceWith(copy);
        element = copy;
      }
      const $ = (selector) => element.querySelector(selector);
      const after = (read, ...writes) => [read(), ...writes.map((write) => (write(), read()))];
      const { data } = element;
      const result = {
        muted: after(
          () => $("video").muted,
          () => (data.quiet = false),
          () => (data.quiet = true),
        ),
        range: after(
          () => $("#at").value,
          () => (element.data = { at: 450, top: 500 }),
          () => (data.at = 900),
          () => (data.top = 1000),
        ),
        select: after(
          () => $("#none").value,
          () => data.options.reverse(),
          () => (data.other = "z"),
          () => data.options.reverse(),
          () => data.options.unshift("y", "z"),
        ),
      };
      $("#b").focus();
      $("#b").setSelectionRange(0, 1);
      const focus = () => `${document.activeElement.id}${document.activeElement.selectionStart}`;
      result.focus = after(
        focus,
        () => data.rows.reverse(),
        () => data.rows.sort((row) => (row.id == "b" ? -1 : 1)),
      );
      result.blurs = data.blurs;
      result.returned = after(focus, () => data.rows.push(...data.rows.splice(0)));
      return result;
    }, mode === "hydrated");
    assert.deepEqual(seen, {
      muted: [true, false, true],
      range: ["150", "450", "500", "900"],
      select: ["b", "b", "", "", "z"],
      focus: ["b0", "b0", "b0"],
      blurs: 0,
      returned: ["b0", "b0"],
    });
  });
}

// Only Chromium's protocol can act as an input method.
browserTest("a hook that rewrites a bound field waits for a composition to end", async (page) => {
  await page.goto(origin);
  await page.focus("#code");
  const protocol = await page.context().newCDPSession(page);
  for (const text of ["e", "é"]) {
    await protocol.send("Input.imeSetComposition", { text, selectionStart: 1, selectionEnd: 1 });
    assert.equal(await page.inputValue("#code"), text);
  }
  await protocol.send("Input.insertText", { text: "é" });
  assert.deepEqual([await page.inputValue("#code"), await dataOf(page, "code")], ["É", ["É"]]);
});
