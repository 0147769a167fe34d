import { sum } from "../measure.js";

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/**
 * Divides a box among items, largest first, with areas in proportion to their bytes. It fills one strip at a time
 * along the shorter side, and ends a strip when one more item would make its tiles less square.
 */
export function layOut<Item extends { bytes: number }>(items: Item[], box: Box): [Item, Box][] {
  const tiles: [Item, Box][] = [];
  const scale = (box.width * box.height) / sum(items, ({ bytes }) => bytes);
  const areas = items.map(({ bytes }) => bytes * scale);
  let { x, y, width, height } = box;

  for (let start = 0, end = 1; start < items.length; start = end++) {
    const isColumn = width >= height;
    const side = isColumn ? height : width;
    const skew = (to: number): number => worstRatio(areas.slice(start, to), side);
    while (end < items.length && skew(end + 1) <= skew(end)) end++;

    const depth = sum(areas.slice(start, end), Number) / side;
    for (let index = start, offset = 0; index < end; index++) {
      const length = areas[index] / depth;
      const tile = isColumn
        ? { x, y: y + offset, width: depth, height: length }
        : { x: x + offset, y, width: length, height: depth };
      tiles.push([items[index], tile]);
      offset += length;
    }
    if (isColumn) [x, width] = [x + depth, width - depth];
    else [y, height] = [y + depth, height - depth];
  }
  return tiles;
}

function worstRatio(areas: number[], side: number): number {
  const depthSquared = (sum(areas, Number) / side) ** 2;
  return Math.max(areas[0] / depthSquared, depthSquared / areas.at(-1)!);
}
