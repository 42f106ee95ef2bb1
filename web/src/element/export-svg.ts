import { copyBorders, copyFill } from "../svg/boxes.js";
import { create, plainColor, withText } from "../svg/markup.js";
import { copyText } from "../svg/text.js";

/**
 * Copies a laid-out picture into plain SVG shapes and text, with no style sheet, font file or
 * `foreignObject`, which slide programs do not draw. Text goes in through the DOM, so it stays text.
 * The picture is measured in the window's pixels, so it must be under no transform: see `readStill`.
 */
export function exportSvg(picture: HTMLElement): string {
  const { left, top, width, height } = picture.getBoundingClientRect();
  const svg = create("svg", {
    viewBox: `0 0 ${+width.toFixed(2)} ${+height.toFixed(2)}`,
    width,
    height,
    role: "img",
    // Pasted into a right-to-left page, each text would otherwise end where it should start.
    direction: "ltr",
  });
  svg.append(withText(create("title", {}), "Tcl frames, namespaces and the links between them"));
  const background = getComputedStyle(picture).backgroundColor;
  svg.append(create("rect", { width, height, fill: plainColor(background) }));
  const content = create("g", { transform: `translate(${-left} ${-top})` });
  for (const child of picture.children) copy(child, content);
  svg.append(content);
  return new XMLSerializer().serializeToString(svg);
}

/** `isStruck` is handed down because a line through an element crosses its children's text too. */
function copy(element: Element, into: Element, isStruck = false): void {
  const style = getComputedStyle(element);
  if (style.display === "none" || element.matches(".unseen, .live-only")) return;
  if (element instanceof SVGSVGElement) {
    into.append(copyShapes(element));
    return;
  }
  const struck = isStruck || style.textDecorationLine.includes("line-through");
  into.append(...copyFill(element, style));
  for (const child of element.childNodes) {
    if (child instanceof Element) copy(child, into, struck);
    else if (child instanceof Text) into.append(...copyText(child, style, struck));
  }
  into.append(...copyBorders(element, style));
}

function copyShapes(source: SVGSVGElement): Element {
  const { left, top } = source.getBoundingClientRect();
  const group = create("g", { transform: `translate(${left} ${top})` });
  for (const path of source.querySelectorAll("path")) {
    const style = getComputedStyle(path);
    group.append(
      create("path", {
        d: path.getAttribute("d") ?? "",
        fill: plainColor(style.fill),
        stroke: plainColor(style.stroke),
        "stroke-width": Number.parseFloat(style.strokeWidth),
        "stroke-dasharray": style.strokeDasharray.replaceAll("px", ""),
      }),
    );
  }
  return group;
}
