import type { TypeTable } from "../shared/type-table.js";

/** What a development build says of one component. core/emit/client/description.ts writes it. */
export interface Description {
  tag: string;
  file: string;
  /** Where the class is. */
  line: number;
  /** Of the file's text. */
  hash: string;
  /** By tag, the lines on which the template uses each child. */
  uses: Record<string, number[]>;
  /** The markup that the server writes. Absent where it writes none. */
  outline?: Outline;
  types: TypeTable;
  reads: DescribedNeed;
  /** Its fields may arrive after it has rendered, and need not be what the server showed. */
  isSuppliedLater?: boolean;
}

export type Outline = OutlineNode[];

export type OutlineNode = { line?: number } & (
  | { kind: "text"; mayBeEmpty?: boolean }
  | { kind: "separator" }
  /** Without `children` the content is not the template's to check. `slots` is what a child component is given. */
  | { kind: "element"; name: string; children?: Outline; slots?: Record<string, Outline> }
  | { kind: "branch"; cases: Outline[]; isPortal?: true }
  | { kind: "loop"; row: Outline; isWrapped: boolean }
  | { kind: "slot"; name: string; fallback: Outline }
);

/** What the template and the class can read of a value. */
export interface DescribedNeed {
  fields?: [name: string, reads: DescribedNeed][];
  each?: DescribedNeed;
  /** It goes where the compiler could not follow. */
  isWhole?: boolean;
  /** Code looks at it, or at something in it. Otherwise it is only handed to a child. */
  isRead?: boolean;
}

/** The latest description of each tag. A hot update replaces it. */
export const descriptions = new Map<string, Description>();

export const readsAt = (reads: DescribedNeed | undefined, key: unknown): DescribedNeed | undefined =>
  reads?.isWhole ? { isWhole: true } : (reads?.fields?.find(([name]) => name === key)?.[1] ?? reads?.each);
