/**
 * Arrows keep off text by construction. Each leaves its card level with its row, does all its
 * turning inside the gutter (a vertical strip that holds nothing else), and arrives level too.
 */
export function route<T extends Connection>(connections: T[], gutter: Gutter): Routed<T>[] {
  const loops = (side: Side) =>
    connections.filter(({ from, to }) => from.side === side && to.side === side);
  const crossing = connections.filter(({ from, to }) => from.side !== to.side);
  const shared = crossing.length > 0 || (loops("left").length > 0 && loops("right").length > 0);
  const room = (gutter.right - gutter.left) * (shared ? 0.5 : 1) - 3;
  return [
    ...routeLoops(loops("left"), gutter.left, room, 1),
    ...routeLoops(loops("right"), gutter.right, room, -1),
    ...crossing.map((connection) => ({ connection, path: curve(connection, gutter) })),
  ];
}

export interface Gutter {
  left: number;
  right: number;
}

/** The side of the gutter on which a card lies. */
export type Side = "left" | "right";

/** The point on a card's edge that is level with a row. */
export interface Port {
  x: number;
  y: number;
  side: Side;
}

export interface Connection {
  from: Port;
  to: Port;
}

export interface Routed<T> {
  connection: T;
  /** SVG path data, from the link to its target. */
  path: string;
}

/** The straight run that an arrowhead needs. */
const LEAD = 9;
const FIRST_LANE = 18;
const LANE_WIDTH = 9;
const CORNER = 8;

function curve({ from, to }: Connection, gutter: Gutter): string {
  const rightwards = from.side === "left";
  const start = rightwards ? gutter.left + 4 : gutter.right - 4;
  const end = rightwards ? gutter.right - LEAD : gutter.left + LEAD;
  const middle = (start + end) / 2;
  return `M${from.x} ${from.y}H${start}C${middle} ${from.y} ${middle} ${to.y} ${end} ${to.y}H${to.x}`;
}

/** Connections that come back to the side they left run along lanes, squeezed to fit the room. */
function routeLoops<T extends Connection>(
  loops: T[],
  edge: number,
  room: number,
  outwards: 1 | -1,
): Routed<T>[] {
  const lanes = assignLanes(loops);
  const first = Math.min(FIRST_LANE, room);
  const width = Math.min(LANE_WIDTH, (room - first) / Math.max(1, lanes.length - 1));
  return lanes.flatMap((lane, index) =>
    lane
      .flatMap((bundle) => bundle.members)
      .map((connection) => ({
        connection,
        path: loop(connection, edge + outwards * (first + index * width), outwards),
      })),
  );
}

function loop({ from, to }: Connection, x: number, outwards: 1 | -1): string {
  const radius = Math.min(CORNER, Math.abs(to.y - from.y) / 2);
  const turn = x - outwards * radius;
  const rise = Math.sign(to.y - from.y) * radius;
  return (
    `M${from.x} ${from.y}H${turn}Q${x} ${from.y} ${x} ${from.y + rise}` +
    `V${to.y - rise}Q${x} ${to.y} ${turn} ${to.y}H${to.x}`
  );
}

/** The connections to one target, which share a lane. */
interface Bundle<T> {
  members: T[];
  top: number;
  bottom: number;
}

/** Short bundles take the inner lanes, so that nested loops do not cross. */
function assignLanes<T extends Connection>(loops: T[]): Bundle<T>[][] {
  const bundles = new Map<number, Bundle<T>>();
  for (const connection of loops) {
    const { from, to } = connection;
    const bundle = bundles.get(to.y) ?? { members: [], top: to.y, bottom: to.y };
    bundle.members.push(connection);
    bundle.top = Math.min(bundle.top, from.y);
    bundle.bottom = Math.max(bundle.bottom, from.y);
    bundles.set(to.y, bundle);
  }
  const lanes: Bundle<T>[][] = [];
  const shortestFirst = [...bundles.values()].sort((a, b) => a.bottom - a.top - (b.bottom - b.top));
  for (const bundle of shortestFirst) {
    const free = lanes.find((lane) =>
      lane.every((other) => other.bottom < bundle.top || other.top > bundle.bottom),
    );
    if (free) free.push(bundle);
    else lanes.push([bundle]);
  }
  return lanes;
}
