export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/**
 * Where an element lies in the content of a positioned ancestor, in the pixels that styles, SVG
 * paths and `scrollTop` use. `getBoundingClientRect` gives the window's pixels, which are different
 * ones as soon as the page scales, zooms or turns the element, as slide shows do.
 */
export function boxWithin(ancestor: Element, element: HTMLElement): Box {
  let left = element.offsetLeft;
  let top = element.offsetTop;
  let parent = element.offsetParent;
  while (parent instanceof HTMLElement && parent !== ancestor) {
    left += parent.offsetLeft + parent.clientLeft;
    top += parent.offsetTop + parent.clientTop;
    parent = parent.offsetParent;
  }
  return { left, top, right: left + element.offsetWidth, bottom: top + element.offsetHeight };
}
