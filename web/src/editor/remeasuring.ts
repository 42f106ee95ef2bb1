import type { Extension } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { scrollToShow, spanOfLast } from "../layout/scroll.js";

const ENDS_OF_MOTION = ["transitionend", "animationend"];

/**
 * CodeMirror measures its lines wrongly while the page has it turned, as a slide is on its way in,
 * and line numbers then stand beside the wrong lines. This has it measure again once it is at rest.
 */
export function remeasuring(): Extension {
  return ViewPlugin.define((view) => {
    const remeasure = ({ target }: Event) => {
      if (!(target as Node).contains((view.root as ShadowRoot).host)) return;
      const wasAtScale = view.scaleY;
      view.requestMeasure({
        read: () => spanOfLast(view.scrollDOM, ".current-line"),
        write([marked]) {
          // The marked line was scrolled to by the wrong measures too.
          if (marked && view.scaleY !== wasAtScale) scrollToShow(view.scrollDOM, marked);
        },
      });
    };
    for (const type of ENDS_OF_MOTION) document.addEventListener(type, remeasure, true);
    return {
      destroy() {
        for (const type of ENDS_OF_MOTION) document.removeEventListener(type, remeasure, true);
      },
    };
  });
}
