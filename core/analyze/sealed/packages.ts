/** What the text of a package, and of all that it imports, gives away. */
export interface PackageText {
  /** Nothing in it goes by the clock, by chance, by the locale or by where it runs. */
  isSteady: boolean;
  /** It may use the `data` of what it is given. */
  usesData: boolean;
  /** The words in it that could be tags. */
  tags: Set<string>;
}

/** Gives nothing where it cannot find what the bundler has found in `folder`. */
export type ReadPackage = (specifier: string, importer: string, folder: string) => PackageText | undefined;

/** Of the package that a file is in, with a slash at its end. */
export const packageFolderOf = (path?: string): string | undefined =>
  path && /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+[\\/]/s.exec(path)?.[0];
