import type { Dialect } from "../generated/data.js";

/** What the `tclscope` command's server tells the page's worker about its library folders. */
export interface ServedLibraries {
  folders: Record<Dialect, string[]>;
  /** The folders whose files are no part of the project. */
  apart: string[];
  /** Where those are served, relative to the disk's URL. It changes only when one of them does. */
  url: string;
}
