/** Ends the command with this message and status 1. */
export class CommandError extends Error {}

/** Ends the command with this message, the usage and status 2. */
export class UsageError extends CommandError {}

/** The POSIX name of a failed system call's error, such as "ENOENT". */
export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

const POSIX_MESSAGES: Record<string, string> = {
  EACCES: "permission denied",
  EISDIR: "illegal operation on a directory",
  ENOENT: "no such file or directory",
  ENOSPC: "no space left on device",
  ENOTDIR: "not a directory",
  EPIPE: "broken pipe",
};

/** Why something failed, in Tcl's words where it has them. */
export function reason(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return POSIX_MESSAGES[errorCode(error) ?? ""] ?? message;
}
