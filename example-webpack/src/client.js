import "./site.css";
// Every page uses the layout, so it belongs in the main chunk and not in each of theirs.
import "./site.layout.prism";
import "prism-sfc/pages";
