// A pair as SVG: the source's tree above its words, the target's below, and the links between.
import { shape } from "./dom.js";

export const SIDES = ["source", "target"];
const [ROW, LEVEL, BAND, MARGIN] = [28, 17, 96, 10];
// The greatest height of a tree. A taller one is squeezed to fit.
const TALLEST = 150;
const ruler = document.createElement("canvas").getContext("2d");

function widthOf(text, size) {
  ruler.font = `${size}px system-ui, sans-serif`;
  return ruler.measureText(text).width;
}

export const runsLeftwards = (tokens) => /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}]/u.test(tokens.join(" "));

// Each arc lies above all shorter ones that it spans or crosses.
function levelled(side) {
  const skyline = side.tokens.map(() => 0);
  const length = (arc) => Math.abs(arc.head - arc.dependent);
  return side.arcs.toSorted((a, b) => length(a) - length(b)).map((arc) => {
    const ends = [Math.min(arc.head, arc.dependent), Math.max(arc.head, arc.dependent)];
    const level = Math.max(...skyline.slice(...ends)) + 1;
    skyline.fill(level, ...ends);
    return { ...arc, level };
  });
}

function measured(side) {
  const arcs = levelled(side);
  const widths = side.tokens.map((token) => Math.max(widthOf(token, 16) + 12, 24));
  const slots = widths.map((width) => width + 6);
  for (const arc of arcs) slots[arc.dependent] = Math.max(slots[arc.dependent], widthOf(arc.relation, 11) + 10);
  const levels = Math.max(0, ...arcs.map((arc) => arc.level));
  const step = Math.min(LEVEL, TALLEST / (levels || 1));
  return { ...side, arcs, widths, slots, step, width: slots.reduce((a, b) => a + b, 0), height: levels * step + MARGIN };
}

// Both rows are spread to one width, so that linked words stay near each other however long the sentence is.
function centres(row, width) {
  const spare = (width - row.width) / row.slots.length;
  let edge = 0;
  const places = row.slots.map((slot) => (edge += slot + spare) - (slot + spare) / 2);
  return places.map((x) => MARGIN + (runsLeftwards(row.tokens) ? width - x : x));
}

function drawRow(row, name, y, outward) {
  const base = y + (outward * ROW) / 2;
  const arcs = row.arcs.flatMap(({ head, dependent, relation, level }) => {
    const [end, top] = [row.x[dependent], base + outward * (level * row.step - 4)];
    const start = row.x[head] + 5 * Math.sign(end - row.x[head]);
    return [
      shape("path", { class: "arc", d: `M${start} ${base}V${top}H${end}V${base}m-3 ${4 * outward}l3 ${-4 * outward} 3 ${4 * outward}` }),
      shape("text", { class: "relation", x: end + Math.sign(start - end) * Math.min(Math.abs(start - end) / 2, 30), y: top + (outward > 0 ? 10 : -3) }, relation),
    ];
  });
  const words = row.tokens.map((token, index) =>
    shape("g", { class: "word", "data-side": name, "data-index": index },
      shape("rect", { x: row.x[index] - row.widths[index] / 2, y: y - ROW / 2, width: row.widths[index], height: ROW, rx: 4 }),
      shape("text", { x: row.x[index], y: y + 5 }, token)));
  return shape("g", {}, ...arcs, ...words);
}

// Returns the picture, and a function that draws links into it.
export function drawPair(pair, trees = true) {
  const rows = SIDES.map((name) => measured(trees ? pair[name] : { ...pair[name], arcs: [] }));
  const width = Math.max(...rows.map((row) => row.width));
  for (const row of rows) row.x = centres(row, width);
  const top = rows[0].height + ROW;
  const bottom = top + (trees ? BAND : BAND / 2);
  const lines = shape("g");
  const picture = shape("svg", { width: width + 2 * MARGIN, height: bottom + ROW + rows[1].height + 4 },
    lines, drawRow(rows[0], "source", top - ROW / 2, -1), drawRow(rows[1], "target", bottom + ROW / 2, 1));
  const drawLinks = (links) =>
    lines.replaceChildren(...links.map(({ source, target, sure, mark = "" }) => {
      const ends = { x1: rows[0].x[source], y1: top, x2: rows[1].x[target], y2: bottom };
      return shape("g", { class: `link ${sure ? "sure" : "possible"} ${mark}`, "data-source": source, "data-target": target },
        shape("line", { class: "reach", ...ends }), shape("line", ends));
    }));
  return { picture, drawLinks };
}
