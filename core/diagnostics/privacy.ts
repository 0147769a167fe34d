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

export const takenApart = (path: string, isJson: boolean): Problem =>
  warning(
    "taken-apart",
    `Fields of ${path} that its type does not declare may be sent to the browser: a component inside this one ${
      isJson ? "turns it into JSON" : "lists its values"
    } and passes the result on.`,
    "Give the child an object of only the fields that it may have, or have it pass on the record itself.",
  );

export const tooTangled = (): Problem =>
  warning(
    "too-tangled",
    "This component's code is too tangled to follow, so every field of its data will be sent to the browser.",
    "Split the component, or make sure that its data type declares no private field.",
  );
