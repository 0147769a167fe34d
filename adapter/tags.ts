import type { ComponentInfo, Diagnostic } from "../core/tooling.js";
import { displayPath } from "./report.js";

export interface TagClaim extends Pick<ComponentInfo, "tag" | "tagAt"> {
  file: string;
}

/** An error for each file whose tag another file has too. The order of `claims` makes no difference. */
export function findDuplicateTags(claims: TagClaim[]): Diagnostic[] {
  const byFile = new Map(claims.map((claim) => [claim.file, claim]));
  const owners = new Map<string, TagClaim>();
  const duplicates: Diagnostic[] = [];
  for (const file of [...byFile.keys()].sort()) {
    const claim = byFile.get(file)!;
    const owner = owners.get(claim.tag);
    if (owner) duplicates.push(duplicateTag(claim, owner));
    else owners.set(claim.tag, claim);
  }
  return duplicates;
}

function duplicateTag({ file, tag, tagAt }: TagClaim, owner: TagClaim): Diagnostic {
  const place = `${displayPath(owner.file)}:${owner.tagAt.line}:${owner.tagAt.column}`;
  return {
    code: "duplicate-tag",
    severity: "error",
    message: `The tag <${tag}> is also defined at ${place}.`,
    fix: 'Rename one of the classes, or give it another tag with @TagName("…").',
    file,
    ...tagAt,
  };
}
