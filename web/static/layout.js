// Where the words and arcs of a pair go in a picture of a given width. All lengths are in pixels.
import { SIDES, sum, wrap } from "./wrapping.js";

// A pair takes the largest of these font sizes at which it needs one row, or else wraps at WRAPPED_SIZE.
const SIZES = [16, 15, 14, 13];
const WRAPPED_SIZE = 14;
export const [LABEL_SIZE, LINE, MARGIN] = [11, 18, 4];
const [PADDING, SPACE, LEVEL, BETWEEN_ROWS] = [4, 5, 15, 18];
// The band between the two sentences shrinks to fit the window, but always has room for a tag from either side.
// A pair that fits at no height takes the usual one.
const [LEAST_BAND, USUAL_BAND, MOST_BAND] = [42, 58, 96];
// Where there is room, the widest row is spread to this many times its width.
const AIRY = 1.3;
const ruler = document.createElement("canvas").getContext("2d");

export function widthOf(text, size) {
  ruler.font = `${size}px system-ui, sans-serif`;
  return ruler.measureText(text).width;
}

export const runsLeftwards = (tokens) => /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}]/u.test(tokens.join(" "));

// The items in lists, one for each value of `keyOf`.
export function groups(items, keyOf) {
  const found = new Map(items.map((item) => [keyOf(item), []]));
  for (const item of items) found.get(keyOf(item)).push(item);
  return [...found.values()];
}

const pieces = (text, granularity) => Array.from(new Intl.Segmenter(undefined, { granularity }).segment(text), (one) => one.segment);

// The text in lines no wider than `room`, broken between words where it can be, and else between letters.
export function broken(text, size, room) {
  if (widthOf(text, size) <= room) return [text];
  const lines = [""];
  for (const segment of pieces(text, "word").flatMap((word) => (widthOf(word, size) <= room ? [word] : pieces(word, "grapheme")))) {
    if (lines.at(-1) && widthOf(lines.at(-1) + segment, size) > room) lines.push("");
    lines[lines.length - 1] += segment;
  }
  return lines;
}

// A word's slot is the width that it takes in a row, which is enough for the label of its arc too.
function measured({ tokens, arcs }, size, room) {
  const words = tokens.map((token, index) => {
    const lines = broken(token, size, room - 2 * PADDING - SPACE);
    const width = Math.max(20, ...lines.map((line) => widthOf(line, size) + 2 * PADDING));
    return { index, token, lines, width, slot: width + SPACE };
  });
  for (const { dependent, relation } of arcs) {
    words[dependent].slot = Math.min(room, Math.max(words[dependent].slot, widthOf(relation, LABEL_SIZE) + SPACE));
  }
  return words;
}

// The arcs that have an end among the words from `start` to `end`. An end in another row moves to just beyond these.
// A head's arcs to one side form a bundle, which is drawn at one height to keep the tree low.
function bundled(arcs, start, end) {
  const inside = (index) => start <= index && index < end;
  const near = (index) => Math.max(start - 1, Math.min(end, index));
  const kept = arcs.filter((arc) => inside(arc.head) || inside(arc.dependent));
  return groups(kept, (arc) => `${arc.head} ${arc.head < arc.dependent}`).map((bundle) =>
    bundle.map((arc) => ({ head: near(arc.head), dependent: near(arc.dependent), relation: inside(arc.dependent) ? arc.relation : null })));
}

// Returns the arcs, each with its `rise`. A bundle lies above all shorter ones that it spans or crosses.
function levelled(bundles, start, end) {
  const skyline = Array(end - start + 1).fill(0);
  const spans = bundles.map((arcs) => {
    const ends = arcs.flatMap((arc) => [arc.head - start + 1, arc.dependent - start + 1]);
    return { arcs, first: Math.min(...ends), last: Math.max(...ends) };
  });
  return spans.sort((a, b) => a.last - a.first - (b.last - b.first)).flatMap(({ arcs, first, last }) => {
    const level = Math.max(0, ...skyline.slice(first, last)) + 1;
    skyline.fill(level, first, last);
    return arcs.map((arc) => ({ ...arc, rise: level * LEVEL - 4 }));
  });
}

// One sentence's part of a row. Both parts are spread to one width, so that linked words stay near each other.
function stretch(sentence, all, [start, end], spread, width) {
  const leftwards = runsLeftwards(sentence.tokens);
  const spare = (spread - sum(all.slice(start, end).map((word) => word.slot))) / (end - start);
  const turned = (x) => (leftwards ? width - x : x);
  let edge = MARGIN;
  const words = all.slice(start, end).map((word) => ({ ...word, x: turned((edge += word.slot + spare) - (word.slot + spare) / 2) }));
  const xOf = (index) => words[index - start]?.x ?? turned(index < start ? 0 : width);
  const arcs = levelled(bundled(sentence.arcs, start, end), start, end).map((arc) => ({ ...arc, from: xOf(arc.head), to: xOf(arc.dependent) }));
  const height = Math.max(1, ...words.map((word) => word.lines.length)) * LINE + 6;
  return { words, arcs, height, tree: Math.max(0, ...arcs.map((arc) => arc.rise + LABEL_SIZE)) };
}

// Returns the picture's `width`, `height`, font `size`, `band` and `rows`. A row has a stretch for each side, whose `y`
// is the edge that faces the other side. Rows are cut so that few of `links` leave them.
export function layOut(pair, links, available) {
  const room = available.width - 2 * MARGIN;
  const widest = (size) => Math.max(...SIDES.map((side) => sum(measured(pair[side], size, room).map((word) => word.slot))));
  const size = SIZES.find((one) => widest(one) <= room) ?? WRAPPED_SIZE;
  const words = Object.fromEntries(SIDES.map((side) => [side, measured(pair[side], size, room)]));
  const slots = Object.fromEntries(SIDES.map((side) => [side, words[side].map((word) => word.slot)]));
  const cuts = wrap(slots, links, room);
  const spread = Math.min(room, AIRY * Math.max(...cuts.flatMap((cut) => SIDES.map((side) => sum(slots[side].slice(...cut[side]))))));
  const width = spread + 2 * MARGIN;
  const rows = cuts.map((cut) => Object.fromEntries(SIDES.map((side) => [side, stretch(pair[side], words[side], cut[side], spread, width)])));
  const fixed = sum(rows.flatMap((row) => SIDES.map((side) => row[side].tree + row[side].height))) + rows.length * BETWEEN_ROWS;
  const fitting = Math.floor((available.height - fixed) / rows.length);
  const band = fitting < LEAST_BAND ? USUAL_BAND : Math.min(MOST_BAND, fitting);
  let height = 0;
  for (const row of rows) {
    row.top = height;
    row.source.y = height + BETWEEN_ROWS / 2 + row.source.tree + row.source.height;
    row.target.y = row.source.y + band;
    height = row.target.y + row.target.height + row.target.tree + BETWEEN_ROWS / 2;
  }
  return { width, height, size, band, rows };
}
