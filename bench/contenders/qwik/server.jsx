import { renderToString } from "@builder.io/qwik/server";
import { manifest } from "@qwik-client-manifest";
import List from "./list.jsx";

export async function render(data) {
  const options = { manifest, base: "/qwik/build/", containerTagName: "div" };
  return (await renderToString(<List {...data} />, options)).html;
}
