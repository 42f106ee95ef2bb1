import type { Project } from "../project/project.js";
import type { Place } from "../scenes/destination.js";
import { type Anchor, findAnchor } from "../scenes/offsets.js";
import type { Scene } from "../scenes/scene.js";

/** The moment that edits come back to. It outlasts the edits whose runs do not reach it. */
export class HeldPlace {
  private held: Anchor | undefined;

  get isHeld(): boolean {
    return this.held !== undefined;
  }

  /** Where the held moment is in `project`. Undefined if none is held, or if its command is gone. */
  findIn(project: Project): Place | undefined {
    const bookmark = this.held && findAnchor(this.held, project);
    return bookmark ? { bookmark } : undefined;
  }

  /** Says where the scene's moment is in `project`, and holds that moment unless another is held. */
  hold(scene: Scene, project: Project): Place {
    const anchor = { bookmark: scene.moment.bookmark, project: scene.project };
    this.held ??= anchor;
    return { bookmark: findAnchor(anchor, project) };
  }

  release(): void {
    this.held = undefined;
  }
}
