import { error, type Problem } from "./diagnostic.js";

export const rewrittenSource = (): Problem =>
  error(
    "rewritten-source",
    "This is not the text that the sealed build read from the disk. Another plugin or loader has changed it, or it was saved during the build.",
    "Have the other tool run after prism-sfc or skip .prism files, or put @Open on this component. After a save, build again.",
  );
