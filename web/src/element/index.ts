import type { TclScopeEventMap } from "./events.js";
import { TclScope } from "./tcl-scope.js";

export type { ScopeState } from "../explorer/state.js";
export type { StoredFile } from "../project/file.js";
export type { TclScopeEventMap };
export { TclScope };

// A page may load two copies of this module, and a server has no registry.
if (globalThis.customElements && !customElements.get("tcl-scope")) {
  customElements.define("tcl-scope", TclScope);
}

declare global {
  interface HTMLElementTagNameMap {
    "tcl-scope": TclScope;
  }
  interface GlobalEventHandlersEventMap extends TclScopeEventMap {}
}
