/** A classic script in the head connects an element before its children are parsed. */
export const whenParsed = (action: (parsed?: Event) => void): void =>
  document.readyState == "loading" ? addEventListener("DOMContentLoaded", action) : action();
