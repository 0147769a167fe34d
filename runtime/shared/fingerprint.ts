/** Four digits in base 36, which stand before an element's carried data. They change whenever its plan does. */
export type Fingerprint = string | JoinedFingerprint;

export const FINGERPRINT_LENGTH = 4;

/**
 * An owner carries what its children need even where it does not render them, so their plans count as part of its own.
 * They are joined when the text is asked for, so that editing a child does not change its owner's code.
 */
export class JoinedFingerprint {
  constructor(
    private readonly _own: string,
    private readonly _children: () => Fingerprint[],
  ) {}

  toString(): string {
    const all = new Set<Fingerprint>([this]);
    let sum = 0;
    for (const part of all) {
      if (typeof part == "string") sum += parseInt(part, 36);
      else for (const inner of [part._own, ...part._children()]) all.add(inner);
    }
    return sum.toString(36).slice(-FINGERPRINT_LENGTH);
  }
}
