import { and, eq, getTableColumns } from "drizzle-orm";
import { error } from "prism-sfc/router";
import { getArticle } from "./articles.server.ts";
import { db } from "./database.server.ts";
import { comments, users, type User } from "./schema.server.ts";

export type Comment = Awaited<ReturnType<typeof listComments>>[number];

export const listComments = (articleId: number) =>
  db
    .select({ ...getTableColumns(comments), author: users.handle })
    .from(comments)
    .innerJoin(users, eq(users.id, comments.authorId))
    .where(eq(comments.articleId, articleId))
    .orderBy(comments.id);

export async function addComment(user: User, slug: string, text: string) {
  const { id } = await getArticle(slug);
  await db.insert(comments).values({ articleId: id, authorId: user.id, text });
}

export async function deleteComment(user: User, id: number) {
  const { rowsAffected } = await db.delete(comments).where(and(eq(comments.id, id), eq(comments.authorId, user.id)));
  if (rowsAffected === 0) error(403, "Only its author can delete a comment.");
}
