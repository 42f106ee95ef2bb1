import { expose } from "comlink";
import { isOwnEngine, mixedReleases, SCRIPTS_STAMP } from "../api/release.js";
import type { CheckedService } from "./handshake.js";
import { service } from "./service.js";

expose({
  ...service,
  stamp: () => SCRIPTS_STAMP,
  async start(engine, elementStamp) {
    if (elementStamp !== SCRIPTS_STAMP) throw mixedReleases("worker.js");
    if (!isOwnEngine(engine)) throw mixedReleases("tclscope.wasm");
    await service.start(engine);
  },
} satisfies CheckedService);
