import type { ConsoleResult, HostCall, HostFlags, HostFunction } from "../generated/data.js";

export const FLAG_NAMES: Record<keyof HostFlags, string> = {
  globalOnly: "TCL_GLOBAL_ONLY",
  namespaceOnly: "TCL_NAMESPACE_ONLY",
  leaveErrMsg: "TCL_LEAVE_ERR_MSG",
  append: "TCL_APPEND_VALUE",
  listElement: "TCL_LIST_ELEMENT",
};

/** The call as it would be written in C. */
export function hostCallText(call: HostCall): string {
  const name = [call.name1, call.name2];
  const strings: Record<HostFunction, (string | null)[]> = {
    Tcl_SetVar2: [...name, call.value],
    Tcl_GetVar2: name,
    Tcl_UnsetVar2: name,
    Tcl_UpVar2: [call.frameName, ...name, call.destName],
  };
  const flags = Object.entries(FLAG_NAMES)
    .filter(([flag]) => call.flags[flag as keyof HostFlags])
    .map(([, flagName]) => flagName);
  const args = ["interp", ...strings[call.function].map(cString), flags.join(" | ") || "0"];
  return `${call.function}(${args.join(", ")})`;
}

/** What the C function returned. */
export function hostReturnText(call: HostCall, { ok, result }: ConsoleResult): string {
  if (call.function === "Tcl_UnsetVar2" || call.function === "Tcl_UpVar2") {
    return ok ? "TCL_OK" : "TCL_ERROR";
  }
  return cString(ok ? result.text + (result.cut ? "…" : "") : null);
}

function cString(text: string | null): string {
  if (text === null) return "NULL";
  const escapes: Record<string, string> = { "\n": "n", "\t": "t", '"': '"', "\\": "\\" };
  const octal = (character: string) => character.charCodeAt(0).toString(8).padStart(3, "0");
  return `"${text.replace(/["\\\x00-\x1f]/g, (found) => `\\${escapes[found] ?? octal(found)}`)}"`;
}
