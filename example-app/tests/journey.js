// One visitor uses every form of the site. The steps are the same with and without JavaScript.
import assert from "node:assert/strict";
import { fitsPhone } from "../../tests/support/page-checks.js";

const PASSWORD = "a long sample password";
const NEW_PASSWORD = "another sample password";
const TITLE = 'Crème <b>brûlée</b> & "toast"';
const BODY = `## Method

- [x] Heat the cream

\`\`\`js
let sugar = 2;
\`\`\`

<script>alert(1)</script>

[A trap](javascript:alert(1))`;

export async function journey(page, { origin, handle, email, hasScript }) {
  const link = (name) => page.getByRole("link", { name, exact: true }).first();
  const button = (name) => page.getByRole("button", { name, exact: true });
  const field = (name) => page.getByLabel(name, { exact: true });
  const see = (text) => page.getByText(text).first().waitFor();
  const titles = () => page.locator("article-list h2").allInnerTexts();
  const address = () => decodeURI(page.url().slice(origin.length));
  const arrive = async (name) => {
    await page.getByRole("heading", { name, exact: true }).waitFor();
    await page.waitForLoadState();
    assert.ok(await fitsPhone(page), name);
  };
  const submit = async (name, fields) => {
    for (const [label, value] of Object.entries(fields)) await field(label).fill(value);
    await button(name).click();
  };

  // The feed, its pages and its tags.
  await arrive("Notes worth keeping");
  assert.equal((await titles()).length, 5);
  await link("thrift").click();
  await see("#thrift");
  assert.deepEqual(await titles(), ["Saving tomato seed", "What to do with stale bread"]);
  await link("Everyone").click();
  await link("Older").click();
  await see("Page 2 of 2");

  // A favourite needs an account, and signing up leads back.
  const heart = page.locator("article", { hasText: "Darning a heel" }).getByRole("button", { name: "Favourite" });
  await heart.click();
  await link("Create an account").click();
  await arrive("Sign up");
  await submit("Create account", { Handle: "sample-baker", Email: email, Password: "short" });
  await see("Use at least 10 characters.");
  assert.equal(await field("Password").getAttribute("aria-invalid"), "true");
  assert.deepEqual([await field("Email").inputValue(), await field("Password").inputValue()], [email, ""]);
  await submit("Create account", { Password: PASSWORD });
  await see("That handle is taken.");
  await submit("Create account", { Handle: handle, Password: PASSWORD });
  await see("Page 2 of 2");
  await heart.click();
  await heart.and(page.locator("[aria-pressed=true]")).waitFor();
  assert.deepEqual([address(), await heart.innerText()], ["/?page=2", "♥ 1"]);
  if (hasScript) assert.ok(await heart.evaluate((node) => node === document.activeElement));
  await link(handle).click();
  await link("Favourites").click();
  await see("Darning a heel");
  await heart.click();
  await see("No articles here yet.");
  assert.equal(address(), `/profile/${handle}?list=favourites`);

  // Following.
  await link("Margins").click();
  await link("sample-baker").click();
  await button("Follow").click();
  await button("Unfollow").waitFor();
  await link("Margins").click();
  await link("Following").click();
  await page.locator(".tabs [aria-current=true]", { hasText: "Following" }).waitFor();
  assert.deepEqual(await titles(), ["A loaf for working days", "What to do with stale bread"]);
  await link("A loaf for working days").click();
  await button("Unfollow").click();
  await button("Follow").waitFor();
  assert.equal(await link("Edit").count(), 0);

  // The editor keeps a draft that it refuses.
  await link("Write").click();
  await arrive("New article");
  assert.equal(await link("Write").getAttribute("aria-current"), "page");
  await submit("Publish", { Title: TITLE, Summary: " ", Text: BODY, Tags: "a b c d e f" });
  await see("Use at most five tags.");
  assert.deepEqual(await page.getByRole("alert").allInnerTexts(), ["Say what it is about.", "Use at most five tags."]);
  assert.deepEqual([await field("Title").inputValue(), await field("Text").inputValue()], [TITLE, BODY]);
  if (hasScript) {
    await field("Text").press("Control+End");
    await page.keyboard.type(" **Serve cold.**");
    await page.getByText("Preview").click();
    await page.locator("details strong", { hasText: "Serve cold." }).waitFor();
    assert.doesNotMatch(await page.locator(".prose").innerHTML(), /<script|javascript:/);
  }
  await submit("Publish", { Summary: "A pudding.", Tags: "Pudding, c++ pudding" });
  await arrive(TITLE);
  assert.match(address(), /^\/article\/crème-b-brûlée-b-toast-\w{8}$/);
  assert.equal(await page.title(), `${TITLE} - Margins`);
  assert.deepEqual(await page.locator("tag-list a").allInnerTexts(), ["pudding", "c++"]);
  assert.equal(await page.locator(".prose h2").innerText(), "Method");
  assert.ok(await page.locator(".prose li").getByRole("checkbox").isChecked());
  assert.equal(await page.locator(".prose code").getAttribute("class"), "language-js");
  assert.doesNotMatch(await page.locator(".prose").innerHTML(), /<script|javascript:/);
  await link("Edit").click();
  await arrive("Edit article");
  assert.equal(await field("Tags").inputValue(), "pudding c++");
  await submit("Publish", { Title: "Burnt cream" });
  await arrive("Burnt cream");

  // Comments.
  await submit("Post comment", { "Your comment": " " });
  await see("Write a comment first.");
  await submit("Post comment", { "Your comment": "Use a <wide> dish." });
  await button("Delete comment").waitFor();
  assert.equal(await page.locator(".comment").innerText(), "Use a <wide> dish.");
  assert.deepEqual([await field("Your comment").inputValue(), await page.getByRole("alert").count()], ["", 0]);
  await button("Delete comment").click();
  await page.locator(".comment").waitFor({ state: "detached" });

  await page.getByText("Delete this article").click();
  await button("Delete for good").click();
  await see("No articles here yet.");

  // Settings, and signing out and in.
  await link("Edit profile").click();
  await arrive("Settings");
  assert.equal(await field("Email").inputValue(), email);
  await submit("Save profile", { Handle: `${handle}-2`, "About you": "Only here to test." });
  await arrive(`${handle}-2`);
  await see("Only here to test.");
  await link(`${handle}-2`).waitFor();
  await link("Settings").click();
  await submit("Change password", { "Current password": "not the password", "New password": NEW_PASSWORD });
  await see("That is not your password.");
  await submit("Change password", { "Current password": PASSWORD, "New password": NEW_PASSWORD });
  await see("Your password is changed");
  await button("Sign out").click();
  await link("Sign in").click();
  await arrive("Sign in");
  await submit("Sign in", { Email: email, Password: PASSWORD });
  await see("That address and password do not match.");
  await submit("Sign in", { Password: NEW_PASSWORD });
  await button("Sign out").waitFor();
  assert.equal(address(), "/");
  return { passwords: [PASSWORD, NEW_PASSWORD] };
}
