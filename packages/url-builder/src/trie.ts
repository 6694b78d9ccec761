/** A radix tree of texts. Finding those that stand at some place in a path costs the same however many there are. */
export class Trie<V> {
  value: V | undefined = undefined;
  /** By the code of their first character, less `lowestCode`, which keeps the array short. */
  private children: Trie<V>[] | undefined = undefined;
  private lowestCode = 0;

  /** @param label The text that leads here from the parent. */
  constructor(public label = '') {}

  /** The node for `key`, made if need be. */
  nodeFor(key: string): Trie<V> {
    if (key === '') return this;
    let child = this.childFor(key.charCodeAt(0)) ?? this.adopt(new Trie(key));
    let shared = 1;
    while (shared < child.label.length && child.label[shared] === key[shared]) shared++;
    if (shared < child.label.length) {
      const fork = new Trie<V>(key.slice(0, shared));
      child.label = child.label.slice(shared);
      fork.adopt(child);
      child = this.adopt(fork);
    }
    return child.nodeFor(key.slice(shared));
  }

  /** The node for `key` in a tree that is read backwards, with `before`. */
  nodeForSuffix(key: string): Trie<V> {
    return this.nodeFor(key.split('').reverse().join(''));
  }

  /** The child whose label starts at `start` in `text`. */
  after(text: string, start: number): Trie<V> | undefined {
    if (this.children === undefined || start >= text.length) return undefined;
    const child = this.childFor(text.charCodeAt(start));
    if (child === undefined) return undefined;
    const { label } = child;
    if (start + label.length > text.length) return undefined;
    for (let index = 1; index < label.length; index++) {
      if (label.charCodeAt(index) !== text.charCodeAt(start + index)) return undefined;
    }
    return child;
  }

  /** The child whose label, reversed, ends at `end` in `text` and starts no earlier than `floor`. */
  before(text: string, end: number, floor: number): Trie<V> | undefined {
    if (this.children === undefined || end <= floor) return undefined;
    const child = this.childFor(text.charCodeAt(end - 1));
    if (child === undefined) return undefined;
    const { label } = child;
    if (end - label.length < floor) return undefined;
    for (let index = 1; index < label.length; index++) {
      if (label.charCodeAt(index) !== text.charCodeAt(end - 1 - index)) return undefined;
    }
    return child;
  }

  private childFor(code: number): Trie<V> | undefined {
    return code < this.lowestCode ? undefined : this.children?.[code - this.lowestCode];
  }

  private adopt(child: Trie<V>): Trie<V> {
    const code = child.label.charCodeAt(0);
    if (this.children === undefined) {
      this.children = new Array(1);
      this.lowestCode = code;
    } else if (code < this.lowestCode) {
      this.children = new Array<Trie<V>>(this.lowestCode - code).concat(this.children);
      this.lowestCode = code;
    }
    return (this.children[code - this.lowestCode] = child);
  }
}
