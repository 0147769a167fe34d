// A small site, and records that are awkward to write as HTML.
import { component } from "./differential.js";

export const imports = (...names) =>
  names.map((name) => `import { ${name} } from "./${name.toLowerCase()}.prism";`).join("\n");

export const USER = "export interface User { name: string; age: number; email?: string; joined: Date }";
export const ada = { name: "Ada 'A' <a>", age: 36, joined: new Date(1e12) };
export const bo = { name: "Bo\0\r\n", age: NaN, email: "", joined: new Date(0) };

export const SHELL =
  '<html><head><title>The "site"</title><slot for="meta"></slot></head><body>\n<slot for="content"></slot>\n</body></html>';
export const ASSETS = {
  scripts: ["/b.js?a&b"],
  styles: ["/b.css"],
  pages: { "main-component": { styles: ["/b.css", "/p.css"], preloads: ["/p.js"] } },
};

export const site = (layoutType, layoutHead = "") => ({
  "types.ts": USER,
  "frame.prism": component(
    "Frame",
    layoutType,
    "<header>{site}</header><main><slot></slot></main>",
    `@Layout ${layoutHead}`,
  ),
  "profile.prism": component("Profile", "", "<p>x</p>", '@Page("/user/:name/*")'),
  "story.prism": component(
    "Story",
    "{ id: number; title: string }",
    "<p>{title}</p>",
    '@RenderFromEndpoint("/story/:id")',
  ),
  "main.prism": component(
    "Main",
    "{ user: User; link?: string; id: number }",
    `<a #to="Profile(user.name, link)">{user.age + 1}</a><a relative $href="link">l</a><a relative href="/x">x</a><Story $data="{ id }" class="s"/>
     <Story $data="{ id, title: link }"/><Story $data="{ id, title: user.name }"/><meta http-equiv="refresh" $content="link">
     <a #to="Profile(link, link)">x</a>
     <p #if="viewer">{viewer.name}</p>`,
    `${imports("Frame", "Profile", "Story")} import { User } from "./types";
     @Page("/") @UseLayout(Frame) @ClientGlobals(viewer as User) @WithCapacity(16)
     @Title(\`\${user.name} - Site\`) @Metadata({ description: user.name, image: link, "og:x": 1 })`,
  ),
});
export const PAGE_DATA = [
  { user: ada, link: "//a/b c", id: 1 },
  { user: bo, id: 2 },
  { user: ada, link: "/in", id: 3 },
  { user: ada, link: "javascript:x", id: 3 },
  ...["..", ".", "a/../.", "0; URL='javascript:x", "0;url=/javascript:x"].map((link) => ({ user: ada, link, id: 4 })),
];
