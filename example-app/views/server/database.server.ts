import { drizzle } from "drizzle-orm/libsql";
import { addSamples } from "./samples.server.ts";
import { users } from "./schema.server.ts";
import tables from "./tables.sql?raw";

export const db = drizzle({ connection: process.env.DATABASE_URL ?? "file:site.db", casing: "snake_case" });

await db.$client.executeMultiple(tables);
if ((await db.$count(users)) === 0) await addSamples(db);
