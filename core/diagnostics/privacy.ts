import { warning, type Problem } from "./diagnostic.js";

export const sentWhole = (path: string, isUnresolved: boolean): Problem =>
  warning(
    "sent-whole",
    `All that ${path} holds will be sent to the browser: code uses it as a whole, and its type ${
      isUnresolved ? "could not be worked out" : "does not say which fields it has"
    }.`,
    isUnresolved
      ? "Check that the type's imports resolve, as `prism check` does, or declare the fields that the browser may have."
      : "Declare the fields that the browser may have, in Component<…>, or pass on only the fields that are needed.",
  );

export const keptPrivately = (path: string, className: string): Problem =>
  warning(
    "sent-whole",
    `The records in ${path} will be sent to the browser as its transport gives them, with fields that their type does not declare: no field or getter of ${className} leads to them.`,
    `Give ${className} a getter with the records' type. If its encode picks their fields itself, name the data's field in @Carry.`,
  );

export const reflected = (path: string): Problem =>
  warning(
    "sent-whole",
    `The server may render fields of ${path} that its type does not declare: this lists the keys that are not enumerable too.`,
    "Use Object.keys, which gives the declared fields only.",
  );

export const tooTangled = (): Problem =>
  warning(
    "too-tangled",
    "This component's code is too tangled to follow, so every field of its data will be sent to the browser.",
    "Split the component, or make sure that its data type declares no private field.",
  );
