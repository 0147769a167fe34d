import "./site.css";
// Every page uses the layout, so its styles belong in the main file and not in each of theirs.
import "./site.layout.prism";
import "prism-sfc/pages";
