import type { Bookmark } from "../generated/data.js";
import type { Place } from "../scenes/destination.js";
import { mapBookmark, mapOffsets } from "../scenes/offsets.js";
import type { Scene } from "../scenes/scene.js";

/** The moment that edits come back to. It outlasts the edits whose runs do not reach it. */
export class HeldPlace {
  private held: { bookmark: Bookmark; source: string } | undefined;

  get isHeld(): boolean {
    return this.held !== undefined;
  }

  /** Where the held moment is in `code`. Undefined if none is held, or if its command is gone. */
  findIn(code: string): Place | undefined {
    const { held } = this;
    const bookmark = held && mapBookmark(held.bookmark, mapOffsets(held.source, code));
    return bookmark ? { bookmark } : undefined;
  }

  /** Says where the scene's moment is in `code`, and holds that moment unless another is held. */
  hold({ moment: { bookmark }, source }: Scene, code: string): Place {
    this.held ??= { bookmark, source };
    return { bookmark: mapBookmark(bookmark, mapOffsets(source, code)) };
  }

  release(): void {
    this.held = undefined;
  }
}
