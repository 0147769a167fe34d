import { extensions, type LoadDetails } from "./navigation.js";

/** An address that the app's code gave, relative to `from`. */
export const resolve = (url: string | URL, from: string | URL): URL =>
  new URL(extensions._toHref?.(`${url}`) ?? url, from);

export const detailsFor = (url: URL, params: LoadDetails["params"], signal: AbortSignal): LoadDetails => ({
  url,
  params,
  signal,
  fetch: (input, init) => fetch(typeof input == "string" ? new URL(input, url) : input, init),
});
