// Takes the place of Lit's DOM shim in the bundle. On a server the element only has to be
// importable, so it needs a class to extend and nothing more.
export const HTMLElement = class {};
export const customElements = undefined;
