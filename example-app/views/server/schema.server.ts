import { integer, sqliteTable, text } from "drizzle-orm/sqlite-core";

const createdAt = () =>
  integer({ mode: "timestamp" })
    .notNull()
    .$default(() => new Date());

export const users = sqliteTable("users", {
  id: integer().primaryKey(),
  handle: text().notNull(),
  email: text().notNull(),
  passwordHash: text().notNull(),
  bio: text().notNull().default(""),
});

export const sessions = sqliteTable("sessions", {
  tokenHash: text().primaryKey(),
  userId: integer().notNull(),
  expiresAt: integer({ mode: "timestamp" }).notNull(),
});

export const articles = sqliteTable("articles", {
  id: integer().primaryKey(),
  slug: text().notNull(),
  authorId: integer().notNull(),
  title: text().notNull(),
  summary: text().notNull(),
  body: text().notNull(),
  tags: text({ mode: "json" }).$type<string[]>().notNull(),
  createdAt: createdAt(),
});

export const comments = sqliteTable("comments", {
  id: integer().primaryKey(),
  articleId: integer().notNull(),
  authorId: integer().notNull(),
  text: text().notNull(),
  createdAt: createdAt(),
});

export const favourites = sqliteTable("favourites", {
  articleId: integer().notNull(),
  userId: integer().notNull(),
});

export const follows = sqliteTable("follows", {
  followerId: integer().notNull(),
  authorId: integer().notNull(),
});

export type User = typeof users.$inferSelect;
