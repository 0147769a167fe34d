import { HTML, isRead, textResponse, type Handler } from "../../server/http/responses.js";

/** Answers every page below `base` with the shell, for the browser's router to fill. A missing file is still a 404. */
export function shellHandler(base: string, shell: () => BodyInit | Promise<BodyInit>): Handler {
  return async (request) => {
    const { pathname } = new URL(request.url);
    const isPage = request.headers.get("accept")?.includes("text/html") || !/\.\w+$/.test(pathname);
    const isBelowBase = `${pathname}/`.startsWith(new URL(base, request.url).pathname);
    if (!isRead(request) || !isPage || !isBelowBase) return textResponse(404, "Not found");
    return new Response(await shell(), { headers: { "content-type": HTML } });
  };
}
