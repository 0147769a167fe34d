/** What `prism init` puts in projectPath. */
export const STARTER_VIEWS: Record<string, string> = {
  "main.layout.prism": `<template>
  <nav>
    <a relative href="/">Home</a>
    <a relative href="/hello/world">Greeting</a>
  </nav>
  <main><slot></slot></main>
</template>

<script>
  @Layout
  export class MainLayout extends Component {}
</script>

<style>
  :host { display: block; max-width: 36rem; margin: 0 auto; padding: 2rem 1.25rem; }
  nav { display: flex; gap: 1.5rem; padding-bottom: 1rem; border-bottom: 1px solid #8884; }
  nav a { font-weight: 600; text-decoration: none; }
</style>
`,

  "index.page.prism": `<template>
  <h1>Your app is running</h1>
  <p>Press the button, then edit <code>index.page.prism</code>. The page changes and the count stays.</p>
  <ClickCounter />
</template>

<script>
  import { ClickCounter } from "./click-counter.prism";
  import { MainLayout } from "./main.layout.prism";

  @Page("/")
  @UseLayout(MainLayout)
  @Title("Home")
  export class IndexPage extends Component {}
</script>
`,

  "hello.page.prism": `<template>
  <h1>Hello, {name}</h1>
  <p>That name comes from the address. Try <a relative href="/hello/again">another</a>.</p>
</template>

<script>
  import { MainLayout } from "./main.layout.prism";

  @Page("/hello/:name")
  @UseLayout(MainLayout)
  @Title(\`Hello, \${name}\`)
  export class HelloPage extends Component<{ name: string }> {}
</script>
`,

  "not-found.page.prism": `<template>
  <h1>There is no page here</h1>
  <p><a relative href="/">Go to the home page</a></p>
</template>

<script>
  import { MainLayout } from "./main.layout.prism";

  @Page("*")
  @UseLayout(MainLayout)
  @Title("Not found")
  export class NotFoundPage extends Component {}
</script>
`,

  "click-counter.prism": `<template>
  <button @click="count++">Count: {count}</button>
</template>

<script>
  @Default({ count: 0 })
  export class ClickCounter extends Component<{ count: number }> {}
</script>

<style>
  button {
    padding: 0.6rem 1.2rem;
    border: 0;
    border-radius: 0.5rem;
    background: var(--accent);
    color: Canvas;
    font: inherit;
    cursor: pointer;
  }
</style>
`,

  "assets/styles/base.css": `:root { color-scheme: light dark; --accent: #5b3fd6; }

@media (prefers-color-scheme: dark) {
  :root { --accent: #b3a2ff; }
}

body { margin: 0; font: 1.0625rem/1.6 system-ui, sans-serif; }
a { color: var(--accent); }
`,
};

/** The part that needs a server. */
export const SERVER_VIEWS: Record<string, string> = {
  "main.layout.prism": STARTER_VIEWS["main.layout.prism"].replace(
    "  </nav>",
    '    <a relative href="/notes">Notes</a>\n  </nav>',
  ),

  "notes.server.ts": `// No part of a *.server.ts file reaches the browser. A database would go here.
export const notes = ["This list is on the server."];
`,

  "notes.page.prism": `<template>
  <h1>Notes</h1>
  <ul #for="const note of notes"><li>{note}</li></ul>
  <form #action="add">
    <label>New note <input name="text"></label>
    <button>Add</button>
    <p #if="problem" role="alert">{problem}</p>
  </form>
</template>

<script>
  import { invalid } from "prism-sfc/router";
  import { MainLayout } from "./main.layout.prism";
  import { notes } from "./notes.server.ts";

  @Page("/notes")
  @UseLayout(MainLayout)
  @Title("Notes")
  export class NotesPage extends Component<{ notes: string[]; problem?: string }> {
    @Server load() {
      this.data.notes = notes;
    }

    @Action add(form: FormData) {
      const text = String(form.get("text") ?? "").trim();
      if (!text) return invalid({ problem: "Write something first." });
      notes.push(text);
    }
  }
</script>

<style>
  input, button { padding: 0.4rem 0.7rem; font: inherit; }
</style>
`,
};
