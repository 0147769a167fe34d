// Made-up content for an empty database. Nobody can sign in to these accounts: their passwords are random.
import type { LibSQLDatabase } from "drizzle-orm/libsql";
import { hashPassword } from "./passwords.server.ts";
import { articles, comments, favourites, users } from "./schema.server.ts";

const [GARDENER, BAKER, MENDER] = [1, 2, 3];

const ACCOUNTS = [
  { id: GARDENER, handle: "sample-gardener", bio: "A sample account that writes about a small plot." },
  { id: BAKER, handle: "sample-baker", bio: "A sample account that writes about bread." },
  { id: MENDER, handle: "sample-mender", bio: "A sample account that writes about repairs." },
];

const ARTICLES: [authorId: number, title: string, summary: string, tags: string[]][] = [
  [MENDER, "Darning a heel", "Ten minutes of weaving gives a sock another winter.", ["repair", "wool"]],
  [BAKER, "What to do with stale bread", "Crumbs, croutons and a pudding, in order of effort.", ["bread", "thrift"]],
  [GARDENER, "Saving tomato seed", "One ripe fruit is enough for next year's row.", ["garden", "thrift"]],
  [MENDER, "A chair that no longer wobbles", "Take the joint apart before you reach for the glue.", ["repair", "wood"]],
  [GARDENER, "Compost in a small space", "A lidded bucket, some cardboard and patience.", ["garden"]],
  [BAKER, "A loaf for working days", "Mix it at night, and let the fridge keep the timetable.", ["bread", "planning"]],
  [GARDENER, "Planning four beds", "A rotation that fits on the back of a seed packet.", ["garden", "planning"]],
];

const BODY = `This is a **sample article**. Sign up to write one of your own, in [Markdown](https://commonmark.org/help/).

## What it can hold

> Quotations, *emphasis*, tables, code, and lists of things to do.

- [x] Read a sample
- [ ] Publish an article

| Step | Takes |
|---|---|
| Signing up | A minute |
| Writing | As long as it takes |

\`\`\`js
const nextBed = (bed) => (bed + 1) % 4;
\`\`\``;

export async function addSamples(db: LibSQLDatabase) {
  const passwordHash = await hashPassword(crypto.randomUUID());
  const articleRows = ARTICLES.map(([authorId, title, summary, tags], index) => {
    const slug = title.toLowerCase().replaceAll(" ", "-");
    const createdAt = new Date(Date.now() - (ARTICLES.length - index) * 24 * 60 * 60 * 1000);
    return { id: index + 1, slug, authorId, title, summary, tags, body: BODY, createdAt };
  });
  const articleId = ARTICLES.length;
  await db.batch([
    db.insert(users).values(ACCOUNTS.map((user) => ({ ...user, email: `${user.handle}@example.com`, passwordHash }))),
    db.insert(articles).values(articleRows),
    db.insert(comments).values({ articleId, authorId: BAKER, text: "A sample comment: is there room for wheat?" }),
    db.insert(favourites).values([BAKER, MENDER].map((userId) => ({ articleId, userId }))),
  ]);
}
