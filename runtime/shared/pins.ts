/** The name of the attribute, and the text of the comment, that a sealed build puts on the nodes that its code needs. */
export const PIN = "_p";

/** What a row of a lone leaf has in the place of a number. The numbers in it are found when it wakes. */
export const ROW_PIN = "r";
