/** The index of the site's Tcllib, under a name that can be cached for ever. Null if it has none. */
export const libraries: string | null = import.meta.env.TCLLIB_INDEX || null;

/** The same index under the name that every release has, for other people's pages. */
export const LASTING_LIBRARIES = "tcllib.json";
