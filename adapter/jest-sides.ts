import { basename, dirname, normalize, sep } from "node:path";

// Jest keeps one module for each path and reads it from the disk. So a file's server module goes by another
// spelling of the same path, `folder/./file`, which also tells the resolver who is importing.

export const toServerPath = (file: string): string => [dirname(normalize(file)), ".", basename(file)].join(sep);

export const isServerFolder = (folder: string): boolean => folder.endsWith(`${sep}.`);

export const isServerPath = (file: string): boolean => isServerFolder(dirname(file));
