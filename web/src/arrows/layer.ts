import { nothing, render, svg } from "lit";
import { boxWithin } from "../layout/measure.js";
import { type Connection, type Gutter, type Port, route } from "./route.js";

/**
 * Draws an arrow from each row with a `data-target` to the row with that `data-id`. It measures
 * the rows where they lie in the picture, so the same code serves columns side by side and stacked,
 * under any transform of the page.
 */
export class ArrowLayer {
  private picture: HTMLElement | null = null;
  private pointedAt: HTMLElement | null = null;

  attach(picture: HTMLElement | null): void {
    this.picture = picture;
  }

  /** Lights a row, every other name for the same variable, and the arrows between them. */
  light(row: HTMLElement | null): void {
    if (row === this.pointedAt) return;
    this.pointedAt = row;
    this.draw();
  }

  draw(): void {
    const { picture } = this;
    const canvas = picture?.querySelector<SVGSVGElement>(".arrows");
    const strip = picture?.querySelector<HTMLElement>(".gutter");
    if (!picture || !canvas || !strip) return;
    const gutter = boxWithin(picture, strip);
    const rows = [...picture.querySelectorAll<HTMLElement>(".row[data-id]")];
    const byId = new Map(rows.map((row) => [row.dataset.id, row]));
    const lit = aliasesOf(this.pointedAt, byId);

    const links: Link[] = [];
    const loose: { row: HTMLElement; from: Port }[] = [];
    for (const row of rows.filter((each) => each.dataset.target !== undefined)) {
      const from = portOf(row, picture, gutter);
      const target = byId.get(row.dataset.target);
      if (row.matches(".broken")) loose.push({ row, from });
      else if (target) links.push({ row, from, to: portOf(target, picture, gutter) });
    }
    for (const row of rows) row.toggleAttribute("data-lit", lit.has(row));

    const prominence = ({ row }: Link) =>
      lit.has(row) ? 2 : row.matches(".used, .changed") ? 1 : 0;
    const arrows = route(links, gutter).sort(
      (a, b) => prominence(a.connection) - prominence(b.connection),
    );
    render(
      [
        arrows.map(({ connection, path }) => drawArrow(connection, path, lit)),
        loose.map(({ row, from }) => drawBroken(row, from)),
      ],
      canvas,
    );
  }
}

interface Link extends Connection {
  row: HTMLElement;
}

function portOf(row: HTMLElement, picture: HTMLElement, gutter: Gutter): Port {
  const card = boxWithin(picture, row.closest<HTMLElement>(".card") ?? row);
  const { top, bottom } = boxWithin(picture, row);
  const side = card.left < gutter.left ? "left" : "right";
  return { x: side === "left" ? card.right : card.left, y: (top + bottom) / 2, side };
}

/** Empty unless the row is a link or the target of one. */
function aliasesOf(row: HTMLElement | null, byId: Map<unknown, HTMLElement>): Set<HTMLElement> {
  if (!row) return new Set();
  // A link can lead to a variable that later became a link itself. Tcl allows no cycle.
  const variableOf = (alias: HTMLElement): string | undefined => {
    const target = byId.get(alias.dataset.target);
    return target ? variableOf(target) : (alias.dataset.target ?? alias.dataset.id);
  };
  const variable = variableOf(row);
  const aliases = [...byId.values()].filter((each) => variableOf(each) === variable);
  return new Set(aliases.length > 1 ? aliases : []);
}

function drawArrow({ row, from, to }: Link, path: string, lit: Set<HTMLElement>): unknown {
  const back = to.side === "left" ? 9 : -9;
  const state = row.matches(".changed") ? "changed" : row.matches(".used") ? "used" : "";
  const light = lit.size === 0 ? "" : lit.has(row) ? "lit" : "dim";
  return svg`
    <g class="arrow ${state} ${light}" data-from=${row.dataset.id ?? nothing} data-to=${row.dataset.target ?? nothing}>
      <path class="shaft" d=${path} />
      <path class="tip" d=${dot(from)} />
      <path class="tip" d="M${to.x} ${to.y}l${back} -4.5v9z" />
    </g>
  `;
}

/** A link to a deleted target trails off and ends in a cross. */
function drawBroken(row: HTMLElement, from: Port): unknown {
  const end = from.x + (from.side === "left" ? 24 : -24);
  return svg`
    <g class="arrow broken" data-from=${row.dataset.id ?? nothing}>
      <path class="shaft" d="M${from.x} ${from.y}H${end}" />
      <path class="tip" d=${dot(from)} />
      <path class="cross" d="M${end - 4} ${from.y - 4}l8 8m0 -8l-8 8" />
    </g>
  `;
}

function dot({ x, y }: Port): string {
  return `M${x - 3.5} ${y}a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0`;
}
