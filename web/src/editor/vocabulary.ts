import { COMMANDS } from "../generated/commands.js";

export function isBuiltIn(command: string): boolean {
  return COMMANDS.has(command);
}

/** Whether the command's first argument names a subcommand. */
export function isEnsemble(command: string): boolean {
  return COMMANDS.get(command)?.isEnsemble ?? false;
}

/** Whether a braced word at this position (the command's name is 0) is data rather than code. */
export function takesText(command: string, position: number): boolean {
  return position < (COMMANDS.get(command)?.codeFrom ?? 0);
}
