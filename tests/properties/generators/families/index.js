import { control } from "../controls.js";
import { boundary, lateChild, portal } from "./boundaries.js";
import { sharedDefault } from "./defaults.js";
import { instanceDefault } from "./instances.js";
import { picker } from "./returns.js";
import { differingRows, differingRowsOfChild, movableRows } from "./rows.js";

/** What a program may have besides the language itself. Each has a few families, so that they also meet. */
export const FAMILIES = {
  strangers: "Other code adds, wraps, splits, translates and moves nodes",
  controls: "Typing, reset, and rows that move with the focus in them",
  ties: "Lists of which the browser computes other rows than the server",
  instances: "Built-in classes, one with a transport, and one that is only shown",
  helpers: "Records pass through functions, local variables and children with looser types",
  returns: "A child hands a record back to its owner",
  defaults: "Children have defaults for an object that their owner shows too",
  boundaries: "Portals, blocks that throw or do not, and children whose code loads late",
  damage: "Markup from another build, or damaged on its way",
};

/** Printers of template nodes, called with the scope, the random choices and a printer of content for a scope. */
export const FAMILY_NODES = {
  strangers: [movableRows],
  controls: [control, control, control, movableRows],
  ties: [differingRows, differingRows, differingRows, differingRowsOfChild],
  instances: [instanceDefault],
  returns: [picker],
  defaults: [sharedDefault],
  boundaries: [portal, boundary, lateChild],
  damage: [movableRows],
};

/** The root's fields that a family needs. */
export const FAMILY_FIELDS = {
  ties: ["items"],
  instances: ["goods", "stock", "total"],
  helpers: ["user"],
  returns: ["items", "chosen", "shop"],
  defaults: ["user"],
};

/** The changes of checks/strangers.js that are seen through even where they come before the script. */
export const EARLY_CHANGES = ["addElement", "addElement", "splitText", "wrapText"];
export const LATE_CHANGES = [
  ...EARLY_CHANGES,
  ...["addLookalike", "addText", "addComment", "addClass", "addStyle", "wrapElement", "normalize"],
  ...["translateByReplacing", "translateInPlace", "translateAttributes", "moveAndReturn", "moveAway", "destroy"],
];

/** Those of checks/damage.js. */
export const DAMAGES = [
  ...["staleBuild", "staleBuild", "staleBuild", "stripComments", "removeComment", "removeElement", "renameElement"],
  ...["copyElement", "cutShort", "cutCarriedData"],
];
