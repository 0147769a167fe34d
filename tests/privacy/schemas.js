// One user record, as each kind of library declares it.

const ZOD = `
import { z } from "zod";
export const address = z.object({ city: z.string(), street: z.string() });
export const user = z.object({ id: z.string().brand("id"), name: z.string(), role: z.string().optional(), hash: z.string(), address });
export const publicUser = user.omit({ hash: true }).extend({ address: address.pick({ city: true }).nullable() });
export type User = z.infer<typeof user>;
export type Column = z.infer<ReturnType<typeof columns>>;
const columns = () => z.enum(["id", "name"]);`;

const DRIZZLE = `
import type { InferSelectModel } from "drizzle-orm";
import { sqliteTable, text } from "drizzle-orm/sqlite-core";
export const users = sqliteTable("users", {
  id: text().primaryKey(),
  name: text().notNull(),
  role: text(),
  hash: text("password_hash").notNull(),
  address: text({ mode: "json" }).$type<{ city: string }>(),
});
export type User = InferSelectModel<typeof users>;`;

const PRISMA_RUNTIME = `
export declare namespace Types {
  namespace Result {
    type Payload = { scalars: object; objects: object };
    type Unwrap<P> = P extends (infer Item)[] ? Unwrap<Item>[] : P extends Payload ? DefaultSelection<P> : P;
    type DefaultSelection<P extends Payload, Omitted = {}> = { [K in Exclude<keyof P["scalars"], keyof Omitted>]: P["scalars"][K] };
    type GetResult<P extends Payload, Args> = Args extends { select: infer Chosen }
      ? { [K in keyof Chosen as Chosen[K] extends false ? never : K]: K extends keyof P["scalars"] ? P["scalars"][K] : K extends keyof P["objects"] ? Unwrap<P["objects"][K]> : never }
      : Args extends { include: infer Joined }
        ? DefaultSelection<P, Args extends { omit: infer Omitted } ? Omitted : {}> & { [K in keyof Joined & keyof P["objects"]]: Unwrap<P["objects"][K]> }
        : DefaultSelection<P>;
  }
}
export type JsonValue = string | number | boolean | null | JsonValue[] | { [Key in string]?: JsonValue };`;

const PRISMA_CLIENT = `
import * as runtime from "@prisma/client/runtime/library.js";
import $Result = runtime.Types.Result;
export type User = $Result.DefaultSelection<Prisma.$UserPayload>;
export namespace Prisma {
  export import JsonValue = runtime.JsonValue;
  export type $AddressPayload = { scalars: { city: string }; objects: { owner: $UserPayload } };
  export type $UserPayload = {
    objects: { address: $AddressPayload | null };
    scalars: { id: string; name: string; role: string | null; hash: string; createdAt: Date; settings: JsonValue };
  };
  export type UserGetPayload<Args> = $Result.GetResult<$UserPayload, Args>;
}
// A real client declares so much that it is larger than the compiler itself will parse.
${"// type UserWhereInput = { AND?: UserWhereInput | UserWhereInput[] };\n".repeat(32_000)}`;

export const SCHEMAS = {
  "zod.ts": ZOD,
  "drizzle.ts": DRIZZLE,
  "node_modules/@prisma/client/package.json":
    '{ "name": "@prisma/client", "version": "6.0.0", "types": "default.d.ts" }',
  "node_modules/@prisma/client/default.d.ts": 'export * from ".prisma/client/default";',
  "node_modules/@prisma/client/runtime/library.d.ts": PRISMA_RUNTIME,
  "node_modules/.prisma/client/default.d.ts": 'export * from "./index";',
  "node_modules/.prisma/client/index.d.ts": PRISMA_CLIENT,
};

export const PACKAGES = ["zod", "drizzle-orm"];
