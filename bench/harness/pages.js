import { serveFiles, servePage } from "./browser.js";
import { build, renderOnServer } from "./build.js";

const TABLE_STYLE =
  "<style>table { width: 100%; table-layout: fixed; font: 14px sans-serif } .selected { background: #fdd }</style>";

export const hasListPage = ({ entries, listPage }) => entries?.hydrate ?? listPage;

export async function serveClientApp(contender, app) {
  const { code } = await build(contender, app, "client");
  const body = contender.mountPoint?.(app) ?? '<div id="app"></div>';
  return servePage({ head: app === "table" ? TABLE_STYLE : "", body, code });
}

/** `epilogue` follows the server's markup, so an inline script in it runs before the app's module. */
export async function serveHydratingApp(contender, app, data, epilogue = "") {
  if (contender.listPage) {
    const { files, render } = await contender.listPage();
    serveFiles(files);
    return servePage({ body: (await render(data)) + epilogue });
  }
  const { code } = await build(contender, app, "hydrate");
  return servePage({ body: (await renderOnServer(contender, app, data)) + epilogue, code });
}
