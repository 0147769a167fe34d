import { randomBytes } from "node:crypto";
import { and, desc, eq, exists, getTableColumns, sql, type SQL } from "drizzle-orm";
import { error } from "prism-sfc/router";
import { db } from "./database.server.ts";
import { articles, favourites, follows, users, type User } from "./schema.server.ts";

const PAGE_SIZE = 5;

type Content = Pick<Article, "title" | "summary" | "body" | "tags">;
export type Article = Awaited<ReturnType<typeof getArticle>>;
export type Listing = Awaited<ReturnType<typeof listArticles>>;

const isFavouriteOf = (userId: number) => and(eq(favourites.articleId, articles.id), eq(favourites.userId, userId));

const selectArticles = (viewer?: User) =>
  db
    .select({
      ...getTableColumns(articles),
      author: users.handle,
      favourites: db.$count(favourites, eq(favourites.articleId, articles.id)),
      isFavourite: db.$count(favourites, isFavouriteOf(viewer?.id ?? 0)).mapWith(Boolean),
    })
    .from(articles)
    .innerJoin(users, eq(users.id, articles.authorId));

// Filters for `listArticles`.
export const writtenBy = (userId: number) => eq(articles.authorId, userId);
export const favouredBy = (userId: number) => exists(db.select().from(favourites).where(isFavouriteOf(userId)));
export const followedBy = (userId: number) =>
  sql`${articles.authorId} in (select ${follows.authorId} from ${follows} where ${follows.followerId} = ${userId})`;

/** The newest first. The address chooses the `page`, and may name a `tag`. */
export async function listArticles({ searchParams }: URL, viewer?: User, filter?: SQL) {
  const tag = searchParams.get("tag");
  const where = and(filter, tag ? sql`${tag} in (select value from json_each(${articles.tags}))` : undefined);
  const pageCount = Math.max(1, Math.ceil((await db.$count(articles, where)) / PAGE_SIZE));
  // A page past the end is the last one, as after its only article has been removed.
  const page = Math.min(pageCount, Math.max(1, parseInt(searchParams.get("page") ?? "") || 1));
  const rows = await selectArticles(viewer)
    .where(where)
    .orderBy(desc(articles.id))
    .limit(PAGE_SIZE)
    .offset((page - 1) * PAGE_SIZE);
  return { articles: rows, page, pageCount };
}

export async function popularTags() {
  const rows = await db.all<{ value: string }>(
    sql`select value from ${articles}, json_each(${articles.tags}) group by value order by count(*) desc, value limit 12`,
  );
  return rows.map(({ value }) => value);
}

export async function getArticle(slug: string, viewer?: User) {
  const article = await selectArticles(viewer).where(eq(articles.slug, slug)).get();
  return article ?? error(404, "There is no such article.");
}

export async function getOwnArticle(slug: string, user: User) {
  const article = await getArticle(slug);
  return article.authorId === user.id ? article : error(403, "Only its author can change an article.");
}

export async function createArticle(user: User, content: Content) {
  const words = content.title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const slug = [...words.slice(0, 8), randomBytes(4).toString("hex")].join("-");
  await db.insert(articles).values({ ...content, slug, authorId: user.id });
  return slug;
}

export async function updateArticle(user: User, slug: string, content: Content) {
  const { id } = await getOwnArticle(slug, user);
  await db.update(articles).set(content).where(eq(articles.id, id));
}

export async function deleteArticle(user: User, slug: string) {
  const { id } = await getOwnArticle(slug, user);
  await db.delete(articles).where(eq(articles.id, id));
}

export async function setFavourite(user: User, slug: string, isOn: boolean) {
  const { id } = await getArticle(slug);
  if (isOn) await db.insert(favourites).values({ articleId: id, userId: user.id }).onConflictDoNothing();
  else await db.delete(favourites).where(and(eq(favourites.articleId, id), eq(favourites.userId, user.id)));
}
