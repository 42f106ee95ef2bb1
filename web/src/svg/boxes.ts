/** An element's background, border and outline, as SVG shapes. */
import { create, plainColor } from "./markup.js";

const pixels = Number.parseFloat;

/** Text that wraps has a box on each of its lines. One box around them all would hide its neighbours. */
export function copyFill(element: Element, style: CSSStyleDeclaration): Element[] {
  const fill = plainColor(style.backgroundColor);
  if (fill === "none") return [];
  const radius = pixels(style.borderTopLeftRadius);
  const card = element.parentElement?.closest(".card");
  return [...element.getClientRects()].map((box) =>
    card && radius === 0
      ? create("path", { d: clippedBy(card, box), fill })
      : create("rect", { ...rectangle(box, radius, 0), fill }),
  );
}

export function copyBorders(element: Element, style: CSSStyleDeclaration): Element[] {
  const box = element.getBoundingClientRect();
  const radius = pixels(style.borderTopLeftRadius);
  const shapes: Element[] = [];
  const width = pixels(style.borderTopWidth);
  if (pixels(style.borderLeftWidth) > 0) {
    // The running frame's border is thickened by a shadow of the same colour, with no offset or blur.
    const ring = pixels(/ 0px 0px 0px (\S+)$/.exec(style.boxShadow)?.[1] ?? "0");
    const line = stroke(style.borderTopColor, width + ring, style.borderTopStyle);
    shapes.push(create("rect", { ...rectangle(box, radius, (ring - width) / 2), ...line }));
  } else if (width > 0) {
    const line = stroke(style.borderTopColor, width, style.borderTopStyle);
    shapes.push(create("path", { d: `M${box.left} ${box.top + width / 2}H${box.right}`, ...line }));
  }
  if (style.outlineStyle !== "none") {
    const line = stroke(style.outlineColor, pixels(style.outlineWidth), style.outlineStyle);
    const outset = pixels(style.outlineOffset) + pixels(style.outlineWidth) / 2;
    shapes.push(create("rect", { ...rectangle(box, radius, outset), ...line }));
  }
  return shapes;
}

function rectangle({ x, y, width, height }: DOMRect, radius: number, outset: number) {
  return {
    x: x - outset,
    y: y - outset,
    width: width + 2 * outset,
    height: height + 2 * outset,
    rx: Math.max(0, radius + outset),
  };
}

function stroke(color: string, width: number, lineStyle: string) {
  return {
    fill: "none",
    stroke: plainColor(color),
    "stroke-width": width,
    ...(lineStyle === "dashed" && { "stroke-dasharray": "3 2" }),
  };
}

/** The path around a heading or row. The first and the last in a card take its round corners. */
function clippedBy(card: Element, { left, top, right, bottom }: DOMRect): string {
  const edges = card.getBoundingClientRect();
  const radius = pixels(getComputedStyle(card).borderTopLeftRadius) - card.clientTop;
  const upper = top - edges.top < radius ? radius : 0;
  const lower = edges.bottom - bottom < radius ? radius : 0;
  const corner = (size: number, x: number, y: number) =>
    `a${size} ${size} 0 0 1 ${x * size} ${y * size}`;
  return (
    `M${left} ${top + upper}${corner(upper, 1, -1)}H${right - upper}${corner(upper, 1, 1)}` +
    `V${bottom - lower}${corner(lower, -1, 1)}H${left + lower}${corner(lower, -1, -1)}z`
  );
}
