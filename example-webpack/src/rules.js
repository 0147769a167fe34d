// What the forms offer and the server enforces.
export const TOPICS = ["Web", "Hardware", "Science", "Design", "Ask"];
export const MAX_TITLE = 120;
export const MAX_TEXT = 2000;
