import fc from "fast-check";

/**
 * What a node may say depends on the names in scope, which an arbitrary cannot see. So fast-check makes only
 * the structure, and each node holds a seed from which its details are chosen while it is printed.
 */
export const seeds = fc.noBias(fc.nat());
