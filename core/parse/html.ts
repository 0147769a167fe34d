const set = (names: string): ReadonlySet<string> => new Set(names.trim().split(/\s+/));

export const voidElements = set(
  "area base basefont bgsound br col embed hr img input keygen link meta param source track wbr",
);

/** Their content is neither markup nor decoded. */
export const rawTextElements = set("script style iframe xmp noembed noframes");

/** Their content is decoded, but is not markup. */
export const textElements = set("textarea title");

/** They keep their whitespace, except for a first line break. */
export const preformattedElements = set("pre textarea listing");

/** A start tag of one of these ends an open `p`. */
export const paragraphClosers = set(`
  address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption figure footer form
  h1 h2 h3 h4 h5 h6 header hgroup hr li listing main menu nav ol p pre search section summary table ul xmp`);

export const tableParts = set("caption col colgroup tbody td tfoot th thead tr");

/** Elements that start a line or a box of their own, so that whitespace beside them is not shown. */
export const blockElements: ReadonlySet<string> = new Set([
  ...paragraphClosers,
  ...tableParts,
  ...set("legend optgroup option"),
]);

/** Whitespace between their children is never shown. */
export const textlessElements = set("colgroup datalist optgroup select table tbody tfoot thead tr");

export const booleanAttributes = set(`
  allowfullscreen alpha async autofocus autoplay checked controls default defer disabled disablepictureinpicture
  disableremoteplayback formnovalidate hidden inert ismap itemscope loop multiple muted nomodule novalidate open
  playsinline readonly required reversed selected shadowrootclonable shadowrootdelegatesfocus shadowrootserializable`);

const cellClosers = "caption colgroup tbody td tfoot th thead tr";

/** Elements whose end tag is optional, each with the start tags that imply it. */
export const impliedEnds: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  ["p", paragraphClosers],
  ["li", set("li")],
  ["dt", set("dt dd")],
  ["dd", set("dt dd")],
  ["rt", set("rt rp")],
  ["rp", set("rt rp")],
  ["option", set("option optgroup hr")],
  ["optgroup", set("optgroup hr")],
  ["caption", set("colgroup tbody tfoot thead tr")],
  ["colgroup", set("colgroup tbody tfoot thead tr")],
  ["thead", set("tbody tfoot")],
  ["tbody", set("tbody tfoot")],
  ["tfoot", set("tbody")],
  ["tr", set("tbody tfoot tr")],
  ["td", set(cellClosers)],
  ["th", set(cellClosers)],
]);

export const htmlElements: ReadonlySet<string> = new Set([
  ...voidElements,
  ...rawTextElements,
  ...textElements,
  ...blockElements,
  ...set(`
    a abbr acronym audio b bdi bdo big body button canvas cite code data datalist del dfn em font frame frameset head
    html i ins kbd label map mark marquee math meter nobr noscript object output picture plaintext progress q rb rp rt
    rtc ruby s samp select selectedcontent slot small span strike strong sub sup svg template time tt u var video`),
]);

/** In lower case, and without the names that HTML also has. */
export const svgElements = set(`
  animate animatemotion animatetransform circle clippath defs desc ellipse feblend fecolormatrix fecomponenttransfer
  fecomposite feconvolvematrix fediffuselighting fedisplacementmap fedistantlight fedropshadow feflood fefunca fefuncb
  fefuncg fefuncr fegaussianblur feimage femerge femergenode femorphology feoffset fepointlight fespecularlighting
  fespotlight fetile feturbulence filter foreignobject g image line lineargradient marker mask metadata mpath path
  pattern polygon polyline radialgradient rect set stop switch symbol text textpath tspan use view`);

export const mathElements = set(`
  annotation annotation-xml maction menclose merror mfrac mi mmultiscripts mn mo mover mpadded mphantom mprescripts
  mroot mrow ms mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder munderover semantics`);

/** Each stands for every event that starts with it: `key` covers `keydown` and `keyup`. */
const eventStems = set(`
  abort afterprint animation auxclick before begin blur cancel canplay change click close command composition
  contentvisibility context copy cuechange cut dblclick drag drop durationchange emptied encrypted end enterpicture
  error focus formdata fullscreen gesture gotpointer hashchange input invalid key languagechange leavepicture load
  lostpointer message mouse moz pagehide pageshow paste pause play pointer popstate progress ratechange repeat reset
  resize scroll search securitypolicy seek select slotchange stalled storage submit suspend timeupdate toggle touch
  transition unload volumechange waiting webkit wheel`);

/** Whether a browser runs this attribute, given in lower case, as code on any element. */
export function isHandlerAttribute(name: string): boolean {
  return name.startsWith("on") && [...eventStems].some((stem) => name.startsWith(stem, 2));
}

/** A NUL or half a surrogate pair does not survive the trip as HTML. */
export const isAlteredByHtml = (text: string): boolean => /[\0\p{Surrogate}]/u.test(text);
