import rangeParser from 'range-parser';

/** From `start` up to, not including, `end`. */
export interface ByteRange {
  start: number;
  end: number;
}

/**
 * The ranges to send, ascending and without overlap, so that no byte goes twice and a stream can serve them in one
 * pass. Empty when none can be satisfied; undefined when the header is to be ignored.
 */
export function parseRanges(header: string, length: number, maxRanges: number): ByteRange[] | undefined {
  if (!/^bytes=/i.test(header)) return undefined;
  const specs = header
    .slice('bytes='.length)
    .split(',')
    .map((spec) => spec.trim())
    .filter(Boolean);
  if (specs.length === 0 || specs.length > maxRanges || !specs.every(isWellFormed)) return undefined;

  // A suffix longer than the content means all of it, but range-parser drops it.
  const isLongSuffix = (spec: string) => spec.startsWith('-') && Number(spec.slice(1)) > length;
  if (length === 0 && specs.some(isLongSuffix)) return undefined;
  const parsed = rangeParser(length, `bytes=${specs.map((spec) => (isLongSuffix(spec) ? '0-' : spec)).join()}`);
  if (typeof parsed === 'number') return [];

  const ranges: ByteRange[] = [];
  let covered = 0;
  for (const { start, end: last } of parsed.sort((a, b) => a.start - b.start || b.end - a.end)) {
    if (last < covered) continue;
    ranges.push({ start: Math.max(start, covered), end: last + 1 });
    covered = last + 1;
  }
  return ranges;
}

export function contentRange({ start, end }: ByteRange, length: number): string {
  return `bytes ${start}-${end - 1}/${length}`;
}

function isWellFormed(spec: string): boolean {
  const [, first, last] = /^(\d*)-(\d*)$/.exec(spec) ?? [];
  return first && last ? Number(first) <= Number(last) : Boolean(first || last);
}
