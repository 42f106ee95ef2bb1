const SVG = "http://www.w3.org/2000/svg";

/**
 * Copies a laid-out picture into plain SVG shapes and text, with no style sheet, font file or
 * `foreignObject`, which slide programs do not draw. Text goes in through the DOM, so it stays text.
 */
export function exportSvg(picture: HTMLElement): string {
  const { left, top, width, height } = picture.getBoundingClientRect();
  const svg = create("svg", { viewBox: `0 0 ${width} ${height}`, width, height, role: "img" });
  svg.append(withText(create("title", {}), "Tcl frames, namespaces and the links between them"));
  const background = getComputedStyle(picture).backgroundColor;
  svg.append(create("rect", { width, height, fill: plainColor(background) }));
  const content = create("g", { transform: `translate(${-left} ${-top})` });
  for (const child of picture.children) copy(child, content);
  svg.append(content);
  return new XMLSerializer().serializeToString(svg);
}

function copy(element: Element, into: Element): void {
  const style = getComputedStyle(element);
  if (style.display === "none" || element.matches(".unseen, .live-only")) return;
  if (element instanceof SVGSVGElement) {
    into.append(copyShapes(element));
    return;
  }
  const box = element.getBoundingClientRect();
  const frame = {
    x: box.left,
    y: box.top,
    width: box.width,
    height: box.height,
    rx: Number.parseFloat(style.borderTopLeftRadius),
  };
  const fill = plainColor(style.backgroundColor);
  if (fill !== "none") into.append(create("rect", { ...frame, fill }));
  for (const child of element.childNodes) {
    if (child instanceof Element) copy(child, into);
    else if (child instanceof Text) into.append(...copyText(child, style));
  }
  const stroke = { fill: "none", stroke: plainColor(style.borderTopColor) };
  if (Number.parseFloat(style.borderLeftWidth) > 0) {
    into.append(create("rect", { ...frame, ...stroke }));
  } else if (Number.parseFloat(style.borderTopWidth) > 0) {
    into.append(create("path", { d: `M${box.left} ${box.top}H${box.right}`, ...stroke }));
  }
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

/** `textLength` holds each line to its measured width, whatever font the viewer has. */
function copyText(node: Text, style: CSSStyleDeclaration): Element[] {
  return wrappedLines(node).map(({ text, left, right, middle }) => {
    const line = create("text", {
      x: left,
      y: middle + Number.parseFloat(style.fontSize) * 0.35,
      textLength: right - left,
      lengthAdjust: "spacingAndGlyphs",
      fill: plainColor(style.color),
      "font-family": style.fontFamily,
      "font-size": style.fontSize,
      "font-style": style.fontStyle,
      "font-weight": style.fontWeight,
      "text-decoration": style.textDecorationLine,
    });
    line.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
    return withText(line, style.textTransform === "uppercase" ? text.toUpperCase() : text);
  });
}

interface Line {
  text: string;
  left: number;
  right: number;
  middle: number;
}

function wrappedLines(node: Text): Line[] {
  const lines: Line[] = [];
  const range = document.createRange();
  let offset = 0;
  for (const character of node.data) {
    range.setStart(node, offset);
    offset += character.length;
    range.setEnd(node, offset);
    const { left, right, top, height } = range.getBoundingClientRect();
    if (right === left) continue;
    const middle = top + height / 2;
    const line = lines.at(-1);
    if (line && Math.abs(line.middle - middle) < height / 2) {
      line.text += character;
      line.left = Math.min(line.left, left);
      line.right = Math.max(line.right, right);
    } else {
      lines.push({ text: character, left, right, middle });
    }
  }
  return lines.filter((line) => line.text.trim() !== "");
}

/** Mixed colours compute to `color(srgb …)`, which only browsers read. */
function plainColor(color: string): string {
  if (color === "rgba(0, 0, 0, 0)") return "none";
  const channels = /^color\(srgb (\S+) (\S+) ([^\s)]+)/.exec(color)?.slice(1);
  return channels ? `rgb(${channels.map((each) => Math.round(Number(each) * 255))})` : color;
}

function create(tag: string, attributes: Record<string, string | number>): Element {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(typeof value === "number" ? +value.toFixed(2) : value));
  }
  return element;
}

/** XML has no way to write control characters or half of a surrogate pair. */
function withText(element: Element, text: string): Element {
  element.textContent = text.replace(/\s/g, " ").replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
  return element;
}
