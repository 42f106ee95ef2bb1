const SVG = "http://www.w3.org/2000/svg";

export function create(tag: string, attributes: Record<string, string | number>): Element {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(typeof value === "number" ? +value.toFixed(2) : value));
  }
  return element;
}

/** XML has no way to write control characters or half of a surrogate pair. */
export function withText(element: Element, text: string): Element {
  element.textContent = text.replace(/\s/g, " ").replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
  return element;
}

/** Mixed colours compute to `color(srgb …)`, which only browsers read. */
export function plainColor(color: string): string {
  if (color === "rgba(0, 0, 0, 0)") return "none";
  const channels = /^color\(srgb (\S+) (\S+) ([^\s)]+)/.exec(color)?.slice(1);
  return channels ? `rgb(${channels.map((each) => Math.round(Number(each) * 255))})` : color;
}
