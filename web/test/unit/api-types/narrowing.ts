// This file is only compiled.
import { type Run, record, type Variable } from "tclscope";

export function textOf(variable: Variable): string {
  if (variable.kind === "scalar") return variable.value;
  if (variable.kind === "array") return variable.elements.map(textOf).join(" ");
  if (variable.kind === "link") return variable.target.name;
  // @ts-expect-error: a variable of this kind has no value
  return variable.value;
}

/** Code that never tests the kind compiles too. */
export function isEmpty({ value, elements, target }: Variable): boolean {
  return !value && !elements?.length && !target;
}

export async function messageOf(source: string): Promise<[Run, string]> {
  const run = await record(source);
  return [run, run.outcome === "ok" ? "" : run.problem.message];
}
