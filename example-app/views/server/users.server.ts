import { and, eq, ne, or } from "drizzle-orm";
import { error } from "prism-sfc/router";
import { db } from "./database.server.ts";
import { hashPassword, isPassword } from "./passwords.server.ts";
import { follows, users, type User } from "./schema.server.ts";

type Names = Pick<User, "handle" | "email">;
export type Profile = Awaited<ReturnType<typeof getProfile>>;

export async function createUser({ password, ...names }: Names & { password: string }) {
  const passwordHash = await hashPassword(password);
  return db
    .insert(users)
    .values({ ...names, passwordHash })
    .returning()
    .get();
}

export async function updateUser(user: User, changes: Partial<Omit<User, "id">>) {
  await db.update(users).set(changes).where(eq(users.id, user.id));
}

/** A problem for each of the names that somebody other than `owner` has, or nothing if both are free. */
export async function findClashes({ handle, email }: Names, owner?: User) {
  const hasEither = or(eq(users.handle, handle), eq(users.email, email));
  const others = await db
    .select()
    .from(users)
    .where(and(hasEither, owner && ne(users.id, owner.id)));
  if (others.length === 0) return undefined;
  return {
    handle: others.some((other) => other.handle === handle) ? "That handle is taken." : undefined,
    email: others.some((other) => other.email === email) ? "That address already has an account." : undefined,
  };
}

export async function authenticate(email: string, password: string) {
  const user = await db.select().from(users).where(eq(users.email, email.trim().toLowerCase())).get();
  return (await isPassword(password, user?.passwordHash)) ? user : undefined;
}

export async function getProfile(handle: string, viewer?: User) {
  const isFollower = and(eq(follows.authorId, users.id), eq(follows.followerId, viewer?.id ?? 0));
  const isFollowed = db.$count(follows, isFollower).mapWith(Boolean);
  const profile = await db
    .select({ id: users.id, handle: users.handle, bio: users.bio, isFollowed })
    .from(users)
    .where(eq(users.handle, handle))
    .get();
  if (!profile) error(404, "Nobody here has that handle.");
  return { ...profile, isViewer: profile.id === viewer?.id };
}

export async function setFollowing(user: User, handle: string, isOn: boolean) {
  const { id, isViewer } = await getProfile(handle, user);
  if (isViewer) error(400, "You cannot follow yourself.");
  if (isOn) await db.insert(follows).values({ followerId: user.id, authorId: id }).onConflictDoNothing();
  else await db.delete(follows).where(and(eq(follows.followerId, user.id), eq(follows.authorId, id)));
}
