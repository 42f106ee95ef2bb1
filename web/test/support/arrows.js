/**
 * Runs in the page. Returns the number of links on show, and the names of those whose arrow does
 * not start and end at its rows. A dot is laid on each edge of each row and found on the screen, so
 * the browser says where the rows are, however the page is transformed.
 */
export function strayArrows(element) {
  const all = (selector) => [...element.shadowRoot.querySelectorAll(selector)];
  const edgeOf = (row, side) => {
    const dot = row.appendChild(document.createElement("span"));
    Object.assign(dot.style, { position: "absolute", top: "50%", [side]: 0 });
    const { x, y } = dot.getBoundingClientRect();
    dot.remove();
    return { x, y };
  };
  const endOf = (shaft, part) => {
    const { x, y } = shaft.getPointAtLength(part * shaft.getTotalLength());
    const dot = shaft.parentNode.appendChild(
      document.createElementNS(shaft.namespaceURI, "circle"),
    );
    for (const [name, value] of Object.entries({ cx: x, cy: y, r: 1 }))
      dot.setAttribute(name, value);
    const box = dot.getBoundingClientRect();
    dot.remove();
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  };
  // The card's border lies between a row and its arrow.
  const touches = (end, row) =>
    ["left", "right"]
      .map((side) => edgeOf(row, side))
      .some(({ x, y }) => Math.hypot(x - end.x, y - end.y) <= 3);
  const links = all(".row[data-target]");
  const stray = links.filter((row) => {
    const [shaft] = all(`.arrow[data-from="${row.dataset.id}"] .shaft`);
    const [target] = all(`.row[data-id="${row.dataset.target}"]`);
    return !(shaft && touches(endOf(shaft, 0), row) && touches(endOf(shaft, 1), target));
  });
  return { links: links.length, stray: stray.map((row) => row.dataset.name) };
}

/** What a host page may do to the element, as the style of a box around it. */
export const TRANSFORMS = [
  "transform: scale(1.4)",
  "transform: scale(0.7)",
  "transform: scale(0.6, 1.3)",
  "transform: rotate(45deg) scale(0.6)",
  "rotate: 180deg",
  "transform: scaleX(-1) skewY(8deg)",
  "transform: perspective(1500px) rotateY(25deg)",
  "zoom: 1.4",
  "zoom: 0.7",
  "zoom: 1.25; transform: rotate(-10deg) scale(0.7)",
];
