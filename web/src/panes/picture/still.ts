import { ArrowLayer } from "../../arrows/layer.js";

/**
 * Lets `read` measure a copy of the picture that is not scrolled, pointed at, zoomed or transformed.
 * The copy is a popover, because the page's transforms do not reach those. It is gone again before
 * the browser paints.
 */
export function readStill<Result>(
  picture: HTMLElement,
  read: (still: HTMLElement) => Result,
): Result {
  const still = picture.cloneNode(true) as HTMLElement;
  still.classList.add("still");
  still.querySelector(".arrows")?.replaceChildren();
  still.style.width = getComputedStyle(picture).width;
  still.popover = "manual";
  picture.after(still);
  try {
    // Firefox has popovers only from version 125.
    still.showPopover?.();
    const zoom = still.getBoundingClientRect().width / Number.parseFloat(still.style.width);
    if (Math.abs(zoom - 1) > 0.001) still.style.zoom = String(1 / zoom);
    const arrows = new ArrowLayer();
    arrows.attach(still);
    arrows.draw();
    return read(still);
  } finally {
    still.remove();
  }
}
