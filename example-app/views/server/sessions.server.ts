import { createHash, randomBytes } from "node:crypto";
import { and, eq, gt, lte } from "drizzle-orm";
import { redirect, type Cookies, type ServerVisit } from "prism-sfc/router";
import { db } from "./database.server.ts";
import { sessions, users, type User } from "./schema.server.ts";

const COOKIE = "session";
const LIFETIME = 30 * 24 * 60 * 60 * 1000;

// The table holds only hashes, so a copy of the database signs nobody in.
const hashOf = (token: string) => createHash("sha256").update(token).digest("hex");

export async function startSession(cookies: Cookies, user: User) {
  const token = randomBytes(32).toString("base64url");
  const expires = new Date(Date.now() + LIFETIME);
  await db.delete(sessions).where(lte(sessions.expiresAt, new Date()));
  await db.insert(sessions).values({ tokenHash: hashOf(token), userId: user.id, expiresAt: expires });
  cookies.set(COOKIE, token, { expires });
}

export async function endSession(cookies: Cookies) {
  await db.delete(sessions).where(eq(sessions.tokenHash, hashOf(cookies.get(COOKIE) ?? "")));
  cookies.delete(COOKIE);
}

export async function endAllSessions(user: User) {
  await db.delete(sessions).where(eq(sessions.userId, user.id));
}

export async function userOfSession(cookies: Cookies) {
  const token = cookies.get(COOKIE);
  if (!token) return undefined;
  const session = await db
    .select({ user: users })
    .from(sessions)
    .innerJoin(users, eq(users.id, sessions.userId))
    .where(and(eq(sessions.tokenHash, hashOf(token)), gt(sessions.expiresAt, new Date())))
    .get();
  return session?.user;
}

/** Every action calls this for itself: a check in `load` does not guard one. */
export function requireUser({ locals, url }: ServerVisit) {
  return locals.user ?? redirect(`/sign-in?${new URLSearchParams({ next: url.pathname + url.search })}`);
}

/** Leads back to where `requireUser` was called. Anyone can write `next`, so it has to be on this site. */
export function redirectBack({ url }: ServerVisit): never {
  const next = url.searchParams.get("next") ?? "/";
  const target = URL.canParse(next, url) ? new URL(next, url) : undefined;
  redirect(target?.origin === url.origin ? target : "/");
}
