import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

/** The colours are in page.css, where they follow the visitor's light or dark setting. */
export const theme = [
  EditorView.theme({
    "&": { height: "100%", fontSize: "13px" },
    "&.cm-focused": { outline: "none" },
    // An outline would be hidden by the gutter.
    "&.cm-focused::after": {
      content: "''",
      position: "absolute",
      inset: 0,
      border: "1px solid var(--accent)",
      pointerEvents: "none",
    },
    ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.55" },
    ".cm-gutters": { background: "var(--paper)", color: "var(--faint)", border: "none" },
    ".cm-activeLine, .cm-activeLineGutter": { background: "#8881" },
    ".cm-cursor": { borderColor: "var(--ink)" },
    ".cm-selectionBackground": { background: "var(--selection) !important" },
    ".cm-tooltip, .cm-panels": { background: "var(--chrome)", color: "var(--ink)", borderColor: "var(--line)" },
    ".cm-button, .cm-textfield, .cm-foldPlaceholder": { background: "var(--paper)", color: "var(--ink)" },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: [tags.keyword, tags.meta], color: "var(--keyword)" },
      { tag: [tags.tagName, tags.typeName, tags.className], color: "var(--type)" },
      { tag: [tags.string, tags.attributeValue, tags.regexp], color: "var(--string)" },
      { tag: [tags.number, tags.bool, tags.null, tags.atom, tags.attributeName], color: "var(--literal)" },
      { tag: [tags.variableName, tags.propertyName], color: "var(--name)" },
      { tag: [tags.comment, tags.angleBracket], color: "var(--faint)" },
    ]),
  ),
];
