import type { Service } from "./types.js";

/** How an element and a worker make sure that they are of one release, before any other call. */
export interface Handshake {
  stamp(): string;
  /** Fails unless the element's stamp and the engine's are the ones that the worker was built with. */
  start(engine: WebAssembly.Module, elementStamp?: string): Promise<void>;
}

export type CheckedService = Omit<Service, "start"> & Handshake;
