// The only place where a project's code runs. Each frame has an origin of its own, so it cannot reach this page or its
// storage, and all that it sends is taken as untrusted text.
import type { Program } from "../compiler/model.ts";
import common from "./inside/common.js?raw";
import page from "./inside/page.js?raw";
import render from "./inside/render.js?raw";
import server from "./inside/server.js?raw";

export interface Log {
  isError: boolean;
  text: string;
}

type Message = Record<string, unknown>;

const PATIENCE_SECONDS = 15;
const MOST_CHARACTERS = 2_000_000;
const LONGEST_LOG = 2000;

const HEAD = `<!doctype html><html lang="en"><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'unsafe-inline' data: blob:; form-action 'none'">
<base href="about:srcdoc">`;
const BASE_STYLE = ":root{color-scheme:light dark;font:15px/1.5 system-ui,sans-serif}body{margin:1rem}";

/** Gives the server's HTML, and its data as JSON where JSON can hold it. */
export async function renderOnServer(program: Program, onLog: (log: Log) => void) {
  const frame = createFrame("Server", `<script>${server}</script>`);
  frame.hidden = true;
  document.body.append(frame);
  try {
    const { html, json } = await converse(frame, { script: common + render, code: program.server }, onLog);
    if (typeof html !== "string") throw new Error("It gave no HTML.");
    if (html.length > MOST_CHARACTERS) throw new Error("Its HTML is over 2 MB, which is too much to show.");
    return { html, json: typeof json === "string" ? json : undefined };
  } finally {
    frame.remove();
  }
}

/** Shows the HTML in `holder`, then loads the browser's script into it. */
export async function hydrate(holder: Element, html: string, program: Program, onLog: (log: Log) => void) {
  const css = BASE_STYLE + program.css.replace(/<\/(?=style)/gi, "<\\/");
  const frame = createFrame(
    "The running result",
    `<style>${css}</style><script>${common + page}</script><body>${html}`,
  );
  const focused = document.activeElement as HTMLElement | null;
  holder.replaceChildren(frame);
  try {
    await converse(frame, program.client, onLog);
    // A component that takes the focus as it starts would take the visitor's typing too.
    if (document.activeElement === frame) focused?.focus();
  } catch (error) {
    frame.remove();
    throw error;
  }
}

function createFrame(title: string, content: string): HTMLIFrameElement {
  const frame = document.createElement("iframe");
  // Without `allow-forms` there would be no submit events. The policy still lets no form be sent.
  frame.sandbox.add("allow-scripts", "allow-forms");
  return Object.assign(frame, { title, srcdoc: HEAD + content });
}

/** Only the newest frame is listened to. */
let listening: AbortController | undefined;

/** Sends a frame its work, and waits until that is done. Its logs are passed on after that too. */
function converse(frame: HTMLIFrameElement, work: unknown, onLog: (log: Log) => void): Promise<Message> {
  listening?.abort();
  listening = new AbortController();
  frame.addEventListener("load", () => frame.contentWindow!.postMessage(work, "*"), { once: true });
  const { signal } = listening;
  return new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error(`It did not finish in ${PATIENCE_SECONDS} seconds.`)), PATIENCE_SECONDS * 1000);
    const hear = ({ source, data }: MessageEvent<Message | undefined>): void => {
      if (!source || source !== frame.contentWindow) return;
      const text = typeof data?.text === "string" ? data.text.slice(0, LONGEST_LOG) : "";
      if (data?.kind === "done") resolve(data);
      else if (data?.kind === "failed") reject(new Error(text));
      else if (data?.kind === "log") onLog({ isError: data.level === "error", text });
    };
    addEventListener("message", hear, { signal });
  });
}
