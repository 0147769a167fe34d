/** Gives a function that applies the CSS to a document or a shadow root, once. */
export const styleSheet = (css: string): ((root: Node) => void) => {
  const styled = new WeakSet<Node>();
  let sheet: CSSStyleSheet | undefined;
  return (node) => {
    const root = node as ShadowRoot & { head?: Element };
    if (styled.has(root)) return;
    styled.add(root);
    // A constructed sheet is parsed once and passes any `style-src`, but belongs to this document alone.
    if (root.adoptedStyleSheets && (root.ownerDocument ?? root) == document) {
      if (!sheet) {
        sheet = new CSSStyleSheet();
        sheet.replaceSync(css);
      }
      root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
    } else {
      const style = document.createElement("style");
      style.textContent = css;
      (root.head ?? root).append(style);
    }
  };
};
