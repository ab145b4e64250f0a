// Cuts a pair that is too wide into rows. A row holds a stretch of each sentence, so that most links stay inside it.
export const SIDES = ["source", "target"];
// The price, in links that leave their row, of a stretch that is a whole row's width from its even share.
const UNEVEN = 6;
// The price of a cut after which the rest needs one more row.
const EXTRA_ROW = 5;
// A row is at least this much of its even share, or a pair in a very different order would get a row for each word.
const LEAST_SHARE = 0.6;
// Rows are planned this full, because they end only between words.
const FULL = 0.96;

export const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

// Each place where a stretch that begins at `start` can end, with the stretch's width.
function endings(slots, start, room) {
  const found = [{ end: start, width: 0 }];
  for (let end = start, width = 0; end < slots.length && ((width += slots[end]) <= room || end === start); end++) {
    found.push({ end: end + 1, width });
  }
  return found;
}

function bestCut(slots, start, links, room) {
  const rest = SIDES.map((side) => sum(slots[side].slice(start[side])));
  const [sources, targets] = SIDES.map((side) => endings(slots[side], start[side], room));
  const fullest = { source: sources.at(-1).end, target: targets.at(-1).end };
  if (SIDES.every((side) => fullest[side] === slots[side].length)) return fullest;
  const rows = Math.max(2, Math.ceil(Math.max(...rest) / (room * FULL)));
  const near = links.filter((link) => SIDES.every((side) => link[side] >= start[side]) && SIDES.some((side) => link[side] < fullest[side]));
  let best = { price: Infinity, cut: fullest };
  for (const source of sources) {
    for (const target of targets) {
      const widths = [source.width, target.width];
      if (Math.max(...widths) < (LEAST_SHARE * Math.max(...rest)) / rows) continue;
      const leaving = near.filter((link) => link.source < source.end !== link.target < target.end).length;
      const uneven = sum(widths.map((width, side) => Math.abs(width - rest[side] / rows))) / room;
      const overfull = widths.some((width, side) => rest[side] - width > (rows - 1) * room);
      const price = leaving + UNEVEN * uneven + EXTRA_ROW * overfull;
      if (price < best.price) best = { price, cut: { source: source.end, target: target.end } };
    }
  }
  return best.cut;
}

// Returns the rows, each as `{source: [start, end], target: [start, end]}`. `slots` has each side's word widths.
export function wrap(slots, links, room) {
  const rows = [];
  let start = { source: 0, target: 0 };
  do {
    const end = bestCut(slots, start, links, room);
    rows.push({ source: [start.source, end.source], target: [start.target, end.target] });
    start = end;
  } while (SIDES.some((side) => start[side] < slots[side].length));
  return rows;
}
