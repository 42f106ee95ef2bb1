// Takes the place of a module that a library imports and never uses.
export {};
