/** A newer run has taken the place of the one asked about. Nothing needs to be shown. */
export class Superseded extends Error {
  override name = "Superseded";
}

/** The engine could not be loaded, or its worker died. The message is fit to show. */
export class EngineFailure extends Error {
  override name = "EngineFailure";
}
