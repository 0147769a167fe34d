import type { Component } from "../runtime/element/component.js";
import type { Locals, ServerVisit } from "../runtime/router/outcomes.js";
import { pageOf, type ServerModule } from "../runtime/server/pages/page.js";
import { takeOver } from "./hydrate.js";
import { createStage, registrationOf, toMounted, type Mounted } from "./mount.js";
import { checkOptionNames } from "./options.js";
import type { ComponentClass } from "./registry.js";
import { asOnServer } from "./server-globals.js";

export interface VisitOptions {
  /** The path, with any query. A page whose first route has no parameter needs none. */
  url?: string;
  /** What the app's hook would have put there. */
  locals?: Partial<Locals>;
  cookies?: Record<string, string>;
  /** Stands in for the visit's `fetch`. */
  fetch?: typeof fetch;
  /** The values of `@ClientGlobals`. */
  globals?: Record<string, unknown>;
}

type FormValue = string | number | File;

export interface ActionOptions extends VisitOptions {
  /** A form, or its fields. A list gives one field several values. */
  form?: HTMLFormElement | FormData | Record<string, FormValue | FormValue[]>;
}

export interface Visited<Instance extends Component> extends Omit<Mounted<Instance>, "element"> {
  status: number;
  headers: Headers;
  /** Where a redirect leads. */
  location?: string;
  /** What the response sets. One that it deletes is empty. */
  cookies: Record<string, string>;
  /** The whole body. */
  html: string;
  /** The page, hydrated in its layouts, unless the answer is a redirect or an error. */
  element?: Instance;
}

const OPTIONS = ["url", "locals", "cookies", "fetch", "globals"];

/** Asks the real handler for a page, which runs its `load` and its layouts', and hydrates the answer. */
export async function visit<Instance extends Component>(
  Page: ComponentClass<Instance>,
  options: VisitOptions = {},
): Promise<Visited<Instance>> {
  checkOptionNames("visit", options, OPTIONS);
  return exchange("visit", Page, options);
}

/** Posts a form to an `@Action` of the page or of a layout around it, as a browser with no script does. */
export async function runAction<Instance extends Component>(
  Page: ComponentClass<Instance>,
  action: string,
  options: ActionOptions = {},
): Promise<Visited<Instance>> {
  checkOptionNames("runAction", options, [...OPTIONS, "form"]);
  return exchange("runAction", Page, options, { action, fields: await fieldsOf(options.form) });
}

type Field = [name: string, value: string | { file: File; bytes: ArrayBuffer }];

async function fieldsOf(form: ActionOptions["form"] = {}): Promise<Field[]> {
  const given = form instanceof HTMLFormElement ? new FormData(form) : form;
  const entries = Symbol.iterator in given ? [...(given as FormData)] : Object.entries(given);
  const toField = async (name: string, value: FormValue): Promise<Field> => [
    name,
    typeof value === "object" ? { file: value, bytes: await bytesOf(value) } : `${value}`,
  ];
  return Promise.all(entries.flatMap(([name, values]) => [values].flat().map((value) => toField(name, value))));
}

/** jsdom's files can only be read this way. */
const bytesOf = (file: File): Promise<ArrayBuffer> =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as ArrayBuffer);
    reader.onerror = () => reject(reader.error);
    reader.readAsArrayBuffer(file);
  });

function toFormData(fields: Field[]): FormData {
  const form = new FormData();
  for (const [name, value] of fields) {
    if (typeof value === "string") form.append(name, value);
    else form.append(name, new File([new Uint8Array(value.bytes)], value.file.name, { type: value.file.type }));
  }
  return form;
}

async function exchange<Instance extends Component>(
  caller: string,
  Page: ComponentClass<Instance>,
  options: VisitOptions,
  post?: { action: string; fields: Field[] },
): Promise<Visited<Instance>> {
  const { className, tag, loadServer } = registrationOf(Page, caller);
  const [{ default: ServerClass }, { createHandler }] = [await loadServer(), await import("../server/index.js")];
  const page = pageOf(ServerClass);
  const pattern = page?.routes[0]?.pattern;
  if (!page || !pattern) throw new Error(`${caller}() needs a component with @Page. For ${className}, use hydrate().`);
  if (options.url === undefined && /[:*]./.test(pattern))
    throw new Error(`${caller}() needs a url for ${className}, as its route "${pattern}" has a parameter.`);
  const url = new URL(options.url ?? `${page.base ?? ""}${pattern.replace(/^\*$/, "/*")}`, "http://localhost");

  const errors: unknown[] = [];
  const handle = createHandler({
    pages: [ServerClass as object, hookFor(options)],
    context: () => ({ globals: options.globals }),
    onError: (error) => errors.push(error),
  });
  const [response, html] = await asOnServer(async () => {
    const cookie = Object.entries(options.cookies ?? {}).map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
    const headers = { accept: "text/html", cookie: cookie.join("; ") };
    const address = post ? `${url.pathname}${url.search ? `${url.search}&` : "?"}/${post.action}` : url;
    const init = post ? { headers, method: "POST", body: toFormData(post.fields) } : { headers };
    const answer = await handle(new Request(new URL(address, url).href, init));
    return [answer, await answer.text()] as const;
  });
  // A 500 would hide the exception that the test's author needs to see.
  if (errors.length > 0) throw errors[0];

  const stage = createStage(options.globals, url.pathname + url.search);
  const content = /<router-component[^>]*>(.*)<\/router-component>/s.exec(html)?.[1];
  if (content) await takeOver(content, stage, className, { asleep: true });
  const element = stage.container.querySelector<Instance>(tag) ?? undefined;
  const { status, headers } = response;
  return {
    ...toMounted(element ?? (stage.container as Instance), stage),
    element,
    status,
    headers,
    location: headers.get("location") ?? undefined,
    cookies: Object.fromEntries(headers.getSetCookie().map(parseCookie)),
    html,
  };
}

function hookFor({ locals, fetch }: VisitOptions): ServerModule {
  const handle = (visit: ServerVisit, next: () => Promise<Response>): Promise<Response> => {
    Object.assign(visit.locals, locals);
    if (fetch) visit.fetch = fetch;
    return next();
  };
  return { kind: "hooks", file: "prism-sfc/testing", module: { handle } };
}

function parseCookie(header: string): [name: string, value: string] {
  const [, name, value] = /^([^=]*)=?([^;]*)/.exec(header)!;
  return [name, decodeURIComponent(value)];
}
