/** Converts between offsets and positions. Lines and columns count from 0. */
export class Lines {
  private readonly starts: number[];

  constructor(text: string, lineBreak = /\n/g) {
    this.starts = [0, ...Array.from(text.matchAll(lineBreak), (match) => match.index + 1)];
  }

  /** Lines as lightningcss counts them: a form feed ends one too. */
  static ofCss(text: string): Lines {
    return new Lines(text, /[\n\f]/g);
  }

  offsetOf(line: number, column: number): number {
    return this.starts[Math.min(line, this.starts.length - 1)] + column;
  }

  positionOf(offset: number): [line: number, column: number] {
    const line = lastIndexUpTo(this.starts, offset);
    return [line, offset - this.starts[line]];
  }
}

/** The index of the last of these ascending numbers that is at most `limit`. */
export function lastIndexUpTo(numbers: number[], limit: number): number {
  let low = 0;
  for (let high = numbers.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (numbers[middle] <= limit) low = middle;
    else high = middle;
  }
  return low;
}
