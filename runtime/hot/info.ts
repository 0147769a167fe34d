/** What the compiler says of one version of a component. */
export interface HotInfo {
  /** The file's name, which tells a new version from another component with the same tag. */
  name: string;
  /** Hashes: of the style block, of the rest of the file, and of what only a page load can change. */
  style: string;
  code: string;
  shape: string;
  /** The data paths that the browser reads, with `*` for any key. One that ends in `**` covers all below it. */
  reads: string[][];
  /** What the template gives its children, as a tag and a field. With no field it gives them all their data. */
  gives: [tag: string, field?: string][];
  /** Only a server can make its content again. */
  needsServer: boolean;
}
