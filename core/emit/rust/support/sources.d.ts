/** The text of each `.rs` file in this folder, by name. The build writes this module. */
declare const sources: Record<string, string>;
export default sources;
