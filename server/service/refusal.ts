export type Path = (string | number)[];

/** Input is refused beyond this, before it can overflow the stack of whatever walks it. */
export const MAX_DEPTH = 256;

/** A mistake in a request. Not an `Error`: trying a union's members makes many, and none needs a stack. */
export class Refusal {
  constructor(
    /** Follows the field's name, or stands alone where there is no path. */
    readonly problem: string,
    readonly path: Path = [],
    readonly status = 400,
  ) {}

  get field(): string {
    const parts = this.path.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`));
    return shortened(parts.join("").replace(/^\./, ""));
  }

  get message(): string {
    return this.path.length ? `"${this.field}" ${this.problem}` : this.problem;
  }
}

export const shortened = (text: string): string => (text.length > 80 ? `${text.slice(0, 80)}…` : text);
