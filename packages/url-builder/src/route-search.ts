import { type Form, type Step, outranks } from './route-tree.js';
import type { Trie } from './trie.js';
import { UrlMatch } from './url-match.js';

const SLASH = 0x2f;

/**
 * Finds the best form for a path. A value ends at the first occurrence of a literal and is never tried longer, so no
 * step is visited twice and the work is linear in the path. One instance serves every search, to allocate nothing.
 */
export class RouteSearch<T> {
  private id = 0;
  private text = '';
  private escaped: Uint8Array | undefined = undefined;
  /** The start and end of each value on the way to the current step. */
  private readonly bounds: number[] = [];
  private best: Form<T> | undefined = undefined;
  private bestMissing = 0;
  private readonly bestBounds: number[] = [];
  private bestCount = 0;

  /** @param text A resolved and decoded path without trailing slashes, as `escaped` describes it. */
  run(tree: Trie<Step<T>>, text: string, escaped: Uint8Array | undefined): UrlMatch<T> | undefined {
    this.id++;
    this.text = text;
    this.escaped = escaped;
    this.best = undefined;
    let end = 0;
    for (let node: Trie<Step<T>> | undefined = tree; node !== undefined; node = node.after(text, end)) {
      end += node.label.length;
      const step = node.value;
      if (step === undefined) continue;
      if (end === text.length && step.end !== undefined && this.isLiteral(0, end, false, false)) {
        this.offer(step.end, 0, 0);
      }
      if (step.closings !== undefined && this.isLiteral(0, end, false, true)) this.readValue(step, end, 0, 0);
    }
    return this.result();
  }

  private readValue(step: Step<T>, start: number, index: number, empty: number): void {
    const { text, bounds } = this;
    const { separators } = step;
    // Without separators, every form that ends here is whole, and its last value may hold slashes.
    const limit = separators === undefined ? text.length : this.segmentEnd(start);
    bounds[2 * index] = start;

    let end = text.length;
    for (let node = step.closings; node !== undefined; node = node.before(text, end, start)) {
      end -= node.label.length;
      const form = node.value;
      if (form === undefined || (form.omitted > 0 && end > limit)) continue;
      if (!this.isLiteral(end, text.length, true, false)) continue;
      bounds[2 * index + 1] = end;
      this.offer(form, index + 1, end === start ? empty + 1 : empty);
    }

    if (separators === undefined) return;
    for (end = step.splitsSegment ? start : limit; end <= limit; end++) {
      let next = end;
      for (let node = separators.after(text, next); node !== undefined; node = node.after(text, next)) {
        next += node.label.length;
        const following = node.value;
        if (following === undefined || following.search === this.id || !this.isLiteral(end, next, true, true)) continue;
        following.search = this.id;
        bounds[2 * index + 1] = end;
        this.readValue(following, next, index + 1, end === start ? empty + 1 : empty);
      }
    }
  }

  private segmentEnd(start: number): number {
    const { text, escaped } = this;
    let end = text.indexOf('/', start);
    while (escaped?.[end] === 1) end = text.indexOf('/', end + 1);
    return end < 0 ? text.length : end;
  }

  /** An encoded slash is always data. Another encoded separator is data in a segment that it shares with a value. */
  private isLiteral(start: number, end: number, afterValue: boolean, beforeValue: boolean): boolean {
    const { text, escaped } = this;
    if (escaped === undefined) return true;
    let inFirstSegment = true;
    let segmentHasEscape = false;
    for (let at = start; at < end; at++) {
      const isSlash = text.charCodeAt(at) === SLASH;
      if (escaped[at] === 1) {
        if (isSlash || (afterValue && inFirstSegment)) return false;
        segmentHasEscape = true;
      } else if (isSlash) {
        inFirstSegment = segmentHasEscape = false;
      }
    }
    return !(beforeValue && segmentHasEscape);
  }

  private offer(form: Form<T>, count: number, empty: number): void {
    const missing = form.omitted + empty;
    if (this.best !== undefined && !outranks(form, missing, this.best, this.bestMissing)) return;
    this.best = form;
    this.bestMissing = missing;
    this.bestCount = count;
    for (let index = 0; index < 2 * count; index++) this.bestBounds[index] = this.bounds[index]!;
  }

  private result(): UrlMatch<T> | undefined {
    const { best, bestBounds, bestCount, text } = this;
    if (best === undefined || best.match !== undefined) return best?.match;
    const values = new Array<string | undefined>(bestCount + best.omitted);
    for (let index = 0; index < values.length; index++) {
      values[index] = (index < bestCount && text.slice(bestBounds[2 * index], bestBounds[2 * index + 1])) || undefined;
    }
    return new UrlMatch(best.route.target, best.route.template, values, undefined);
  }
}
