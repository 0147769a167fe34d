// Helpers for comparing what the server and the browser render. They run in jsdom and in Chromium.

/** A window with its own element registry, and the errors that were reported in it. */
export function openFrame(document) {
  const frame = document.body.appendChild(document.createElement("iframe"));
  const window = frame.contentWindow;
  // A blank frame is in quirks mode, where a browser reads CSS more loosely. jsdom has no such mode.
  if (window.CSS) {
    window.document.write("<!doctype html><body>");
    window.document.close();
  }
  const errors = [];
  window.reportError = (error) => errors.push(error);
  window.addEventListener("error", (event) => {
    event.preventDefault();
    errors.push(event.error);
  });
  return { window, errors, close: () => frame.remove() };
}

function attachDeclaredShadows(root) {
  for (const template of root.querySelectorAll("template[shadowrootmode]")) {
    const shadow = template.parentNode.attachShadow({ mode: "open" });
    template.remove();
    shadow.append(template.content);
    attachDeclaredShadows(shadow);
  }
}

/** Parses a response into `container` as a page load would: through UTF-8, and with declarative shadow roots. */
export function parseInto(container, html) {
  const received = html.toWellFormed();
  if (container.setHTMLUnsafe) container.setHTMLUnsafe(received);
  else {
    container.innerHTML = received;
    if (html.includes("shadowrootmode")) attachDeclaredShadows(container);
  }
  return container;
}

export function childrenOf(node) {
  const children = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

/** Every node below `node`, those in shadow roots included. */
export function descendantsOf(node, found = []) {
  for (const child of [...(node.shadowRoot ? [node.shadowRoot] : []), ...childrenOf(node)]) {
    found.push(child);
    descendantsOf(child, found);
  }
  return found;
}

/** HTML has no way to write NUL or half a surrogate pair. */
const quote = (text) => JSON.stringify(text.toWellFormed().replaceAll("\0", "\ufffd"));

function attributesOf(element) {
  return element
    .getAttributeNames()
    .sort()
    .flatMap((name) => {
      let value = element.getAttribute(name);
      const isMarker = /^(ssr|passive|_p)$/.test(name) || (name === "disabled" && value.includes("-"));
      if (name === "style") {
        const { style } = element.ownerDocument.createElement("p");
        style.cssText = value;
        // Twice, because jsdom rejects some numbers as it writes them.
        style.cssText = `${style.cssText}`;
        value = style.cssText;
      }
      return isMarker || (name === "style" && !value) ? [] : ` ${name}=${quote(value)}`;
    });
}

function stateOf(element) {
  if (!/^(input|textarea|select)$/.test(element.localName)) return "";
  // Where the data names no option, a browser shows the first or keeps the last.
  if (element.options && !element.querySelector("[selected]")) return "";
  // Unlike Chromium, jsdom loses the choice when an option moves.
  if (element.options && !globalThis.CSS && element.firstChild.nodeType === 8) return "";
  return element.checked ? " :checked" : ` :value=${quote(element.value)}`;
}

/** The content of a node as text: markers left out, attributes sorted, with namespaces and the state of controls. */
export function describeContent(node) {
  let description = "";
  let text = "";
  const endText = () => {
    if (text) description += quote(text);
    text = "";
  };
  for (const child of childrenOf(node)) {
    if (child.nodeType === 3) text += child.data.toWellFormed();
    if (child.nodeType !== 1) continue;
    endText();
    const name = child.namespaceURI.endsWith("xhtml")
      ? child.localName
      : `${child.namespaceURI.split("/").pop()}:${child.localName}`;
    const shadow = child.shadowRoot ? `<#shadow>${describeContent(child.shadowRoot)}</>` : "";
    description += `<${name}${attributesOf(child).join("")}${stateOf(child)}>${shadow}${describeContent(child)}</>`;
  }
  endText();
  return description;
}
