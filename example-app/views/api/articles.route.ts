import type { ServerVisit } from "prism-sfc/router";
import { listArticles } from "../server/articles.server.ts";

export const path = "/api/articles";

/** The feed, for other programs. A route sends all that it is given, so this names the public fields. */
export async function GET({ url }: ServerVisit) {
  const { articles, page, pageCount } = await listArticles(url);
  const entries = articles.map(({ slug, title, summary, tags, author, createdAt, favourites }) => {
    return { slug, title, summary, tags, author, createdAt, favourites };
  });
  return Response.json({ articles: entries, page, pageCount });
}
