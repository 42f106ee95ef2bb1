import type { Dialect } from "../index.js";
import { UsageError } from "./errors.js";

/** The value of `--tcl`. */
export function parseDialect(value: unknown): Dialect {
  if (value === "8.6" || value === "9.0") return value;
  if (value === "9") return "9.0";
  throw new UsageError("--tcl takes 8.6 or 9.0");
}
