/** The name of the attribute, and the text of the comment, that a sealed build puts on the nodes that its code needs. */
export const PIN = "_p";
