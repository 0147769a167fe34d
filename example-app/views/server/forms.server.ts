import { z } from "zod";

/** A message for each field that was refused. */
export type Problems = Partial<Record<string, string>>;

/** A field that is missing, or is a file, counts as empty. */
export function textOf(form: FormData, name: string) {
  const value = form.get(name);
  return typeof value === "string" ? value.replaceAll("\r\n", "\n") : "";
}

/** Gives the `values` or else the `problems`, and a `draft` to fill the form with again. That has no password. */
export function readForm<Rules extends z.ZodObject>(rules: Rules, form: FormData) {
  const entries = Object.keys(rules.shape).map((name) => [name, textOf(form, name)]);
  const { data, error } = rules.safeParse(Object.fromEntries(entries));
  const problems: Problems = {};
  for (const { path, message } of error?.issues ?? []) problems[String(path[0])] ??= message;
  const draft = Object.fromEntries(entries.filter(([name]) => !/password/i.test(name)));
  return { values: data, problems, draft: draft as Record<keyof Rules["shape"], string> };
}

const text = (longest: number) => z.string().trim().max(longest, `Use at most ${longest} characters.`);

const handle = text(24)
  .toLowerCase()
  .regex(/^[a-z\d-]{3,}$/, "Use three or more letters, digits or hyphens.");
const email = text(254).toLowerCase().pipe(z.email("Enter an email address."));
const password = z.string().min(10, "Use at least 10 characters.").max(200, "Use at most 200 characters.");
const tags = text(100)
  .toLowerCase()
  .transform((list) => [...new Set(list.match(/[^\s,]+/g))])
  .refine((list) => list.length <= 5, "Use at most five tags.");

export const signUpRules = z.object({ handle, email, password });
export const profileRules = z.object({ handle, email, bio: text(300) });
export const passwordRules = z.object({ currentPassword: z.string(), password });
export const commentRules = z.object({ text: text(2000).min(1, "Write a comment first.") });
export const articleRules = z.object({
  title: text(120).min(1, "Give the article a title."),
  summary: text(240).min(1, "Say what it is about."),
  body: text(50_000).min(20, "Write at least 20 characters."),
  tags,
});
