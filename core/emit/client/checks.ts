import type { Binding, Loop } from "../../analyze/model.js";
import type { ClientPrinter } from "./printer.js";

// With `dev`, each of these puts a check around a piece of generated code.

/** The component's bind function. */
export function checkedBind(_printer: ClientPrinter, bind: string): string {
  return bind;
}

/** The call of a handler that is a value, and so may not be a function. */
export function checkedCall(_printer: ClientPrinter, _binding: Binding & { type: "event" }, _element: string, invocation: string): string {
  return invocation;
}

/** The function that gives the items of a loop with `#key`. */
export function checkedItems(_printer: ClientPrinter, _loop: Loop, getItems: string, _getKey: string): string {
  return getItems;
}
