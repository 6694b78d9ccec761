import { quote } from '../form-text.js';
import { HttpError } from '../http-error.js';
import { type Limits, pastLimit } from '../limits.js';

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const OPEN_ARRAY = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;
const SPACE = 0x20;

/** A key is sent once but repeated in the name of each value below it. This many times `maxBodyBytes` bounds the sum. */
const NAME_GROWTH = 8;
const NEEDS_BRACKETS = /^$|[.[\]'"\\]|^\s|\s$/;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** An object or array that is still open. */
interface Level {
  readonly parent: Level | undefined;
  readonly depth: number;
  readonly name: string;
  /** An array has none. */
  readonly keys: Set<string> | undefined;
  /** In an object, the name of the value that comes next, once its key has been read. */
  member: string | undefined;
  /** In an array, the items so far, and whether one was an object or array. */
  length: number;
  indexed: boolean;
}

/**
 * Turns the text of a JSON object, known to be valid, into the pairs that a form would send.
 * It reads the text and not the parsed value, which has lost the digits of numbers and the order of keys.
 */
export function flattenJson(text: string, limits: Limits, alreadyCounted: number): string[] {
  const flattener = new Flattener(limits, alreadyCounted);
  for (let index = 0; index < text.length;) {
    const start = index;
    const code = text.charCodeAt(index++);
    if (code === QUOTE) {
      let escaped = false;
      for (let next: number; (next = text.charCodeAt(index++)) !== QUOTE;) {
        if (next !== BACKSLASH) continue;
        escaped = true;
        index++;
      }
      flattener.text(escaped ? unescapeString(text.slice(start, index)) : text.slice(start + 1, index - 1));
    } else if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
      flattener.open(code === OPEN_OBJECT);
    } else if (code === CLOSE_OBJECT || code === CLOSE_ARRAY) {
      flattener.close();
    } else if (code > SPACE && code !== COMMA && code !== COLON) {
      while (!endsLiteral(text.charCodeAt(index))) index++;
      const literal = text.slice(start, index);
      flattener.text(literal === 'null' ? '' : literal);
    }
  }
  return flattener.pairs;
}

/** Finds too deep a nesting or too many values in text not yet parsed, which spares the parser half a million arrays. */
export function refuseOversizedJson(text: string, limits: Limits): void {
  let depth = 0;
  let values = 1;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === QUOTE) inString = !inString;
    else if (inString) index += code === BACKSLASH ? 1 : 0;
    else if (code === CLOSE_OBJECT || code === CLOSE_ARRAY) depth--;
    else if ((code === OPEN_OBJECT || code === OPEN_ARRAY) && ++depth > limits.maxDepth)
      throw pastLimit(limits, 'maxDepth');
    else if (code === COMMA && ++values > limits.maxParameters) throw pastLimit(limits, 'maxParameters');
  }
}

function endsLiteral(code: number): boolean {
  return code === COMMA || code === CLOSE_OBJECT || code === CLOSE_ARRAY || code <= SPACE;
}

function unescapeString(source: string): string {
  const text = JSON.parse(source) as string;
  if (!LONE_SURROGATE.test(text)) return text;
  throw new HttpError(400, `The JSON string ${quote(text)} holds half of a surrogate pair.`);
}

class Flattener {
  readonly pairs: string[] = [];
  private level: Level | undefined;
  private nameLengths = 0;

  constructor(
    private readonly limits: Limits,
    private alreadyCounted: number,
  ) {}

  /** A key or a scalar. */
  text(text: string): void {
    const level = this.level!;
    if (level.keys && level.member === undefined) {
      level.member = level.parent ? memberName(level.name, text) : text;
      // For {"id":1,"id":2}, parsers differ on which value counts, so a guard and a handler could see different ones.
      if (level.keys.size === level.keys.add(text).size) {
        throw new HttpError(400, `The JSON body has the key ${quote(text)} twice in one object.`);
      }
    } else {
      this.add(takeName(level), text);
    }
  }

  open(isObject: boolean): void {
    const parent = this.level;
    const depth = (parent?.depth ?? 0) + 1;
    if (depth > this.limits.maxDepth) throw pastLimit(this.limits, 'maxDepth');
    if (parent && !parent.keys && !parent.indexed) this.indexEarlierItems(parent);
    const name = parent ? takeName(parent) : '';
    const keys = isObject ? new Set<string>() : undefined;
    this.level = { parent, depth, name, keys, member: undefined, length: 0, indexed: false };
  }

  close(): void {
    const level = this.level!;
    if (!level.keys && level.length === 0) this.add(level.name, '');
    // An empty object gives no pair, but it counts, or there could be any number of them.
    if (level.keys?.size === 0 && level.parent) {
      this.requireRoom();
      this.alreadyCounted++;
    }
    this.level = level.parent;
  }

  /** The items so far were scalars, so they are the last pairs. */
  private indexEarlierItems(array: Level): void {
    array.indexed = true;
    const earlier = this.pairs.splice(this.pairs.length - 2 * array.length);
    this.nameLengths -= array.length * array.name.length;
    for (let index = 0; index < array.length; index++) this.add(`${array.name}[${index}]`, earlier[2 * index + 1]!);
  }

  private add(name: string, value: string): void {
    const { limits, pairs } = this;
    this.requireRoom();
    this.nameLengths += name.length;
    if (this.nameLengths > NAME_GROWTH * limits.maxBodyBytes) throw pastLimit(limits, 'maxBodyBytes');
    pairs.push(name, value);
  }

  private requireRoom(): void {
    const { limits, pairs } = this;
    if (this.alreadyCounted + pairs.length / 2 >= limits.maxParameters) throw pastLimit(limits, 'maxParameters');
  }
}

function memberName(owner: string, key: string): string {
  return NEEDS_BRACKETS.test(key) ? `${owner}['${key.replace(/['\\]/g, '\\$&')}']` : `${owner}.${key}`;
}

function takeName(level: Level): string {
  const { member } = level;
  level.member = undefined;
  const index = level.length++;
  return member ?? (level.indexed ? `${level.name}[${index}]` : level.name);
}
