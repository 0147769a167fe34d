/** Gives a fresh copy of some static markup. */
export type Template = () => DocumentFragment;

export const template = (html: string): Template => {
  let parsed: HTMLTemplateElement | undefined;
  return () => {
    if (!parsed) (parsed = document.createElement("template")).innerHTML = html;
    // Importing, unlike cloning, upgrades the custom elements inside.
    return document.importNode(parsed.content, true);
  };
};

/** For SVG and MathML content, which gets its namespace from a wrapper in `html`. */
export const foreignTemplate = (html: string): Template => {
  const wrapped = template(html);
  return () => {
    const content = wrapped();
    content.replaceChildren(...content.firstChild!.childNodes);
    return content;
  };
};
