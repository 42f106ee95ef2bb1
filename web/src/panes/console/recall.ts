/** The lines entered at the console, for the Up and Down keys. */
export class Recall {
  private readonly lines: string[] = [];
  /** `lines.length` when no old line is on show. */
  private position = 0;
  private unfinished = "";

  get isEmpty(): boolean {
    return this.lines.length === 0;
  }

  add(line: string): void {
    if (line !== this.lines.at(-1)) this.lines.push(line);
    this.position = this.lines.length;
  }

  /** The line before or after the one on show. What was being typed comes back after the last. */
  move(direction: -1 | 1, typed: string): string | undefined {
    const position = this.position + direction;
    if (position < 0 || position > this.lines.length) return undefined;
    if (this.position === this.lines.length) this.unfinished = typed;
    this.position = position;
    return this.lines[position] ?? this.unfinished;
  }
}
