/** Browsers skip control characters before a scheme, and tabs and line breaks inside it. */

export const isScriptUrl = (url: unknown): boolean => /^[\0- ]*javascript:/i.test(`${url}`.replace(/[\t\n\r]/g, ""));

export const safeUrl = (url: unknown): unknown => (isScriptUrl(url) ? undefined : url);

/** For the `values` of an SVG animation, any of which could become an `href`. */
export const safeUrlList = (urls: unknown): unknown => (`${urls}`.split(";").some(isScriptUrl) ? undefined : urls);

/** For the content of a meta refresh: a delay, and then a URL that may have "url=" and a quote before it. */
export const safeRefresh = (content: unknown): unknown =>
  isScriptUrl(`${content}`.replace(/^[\0- \d.;,]*(url)?[\0- ='"]*/i, "")) ? undefined : content;
