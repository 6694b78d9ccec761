/** A radix tree of texts. Finding those that stand at some place in a path costs the same however many there are. */
export class Trie<V> {
  value: V | undefined = undefined;
  private children: (Trie<V> | undefined)[] | undefined = undefined;

  /** @param label The text that leads here from the parent. */
  constructor(public label = '') {}

  /** The node for `key`, made if need be. */
  nodeFor(key: string): Trie<V> {
    if (key === '') return this;
    const children = (this.children ??= []);
    const code = key.charCodeAt(0);
    let child = (children[code] ??= new Trie(key));
    let shared = 1;
    while (shared < child.label.length && child.label[shared] === key[shared]) shared++;
    if (shared < child.label.length) {
      const fork = new Trie<V>(key.slice(0, shared));
      child.label = child.label.slice(shared);
      (fork.children = [] as Trie<V>[])[child.label.charCodeAt(0)] = child;
      children[code] = child = fork;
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
    const child = this.children[text.charCodeAt(start)];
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
    const child = this.children[text.charCodeAt(end - 1)];
    if (child === undefined) return undefined;
    const { label } = child;
    if (end - label.length < floor) return undefined;
    for (let index = 1; index < label.length; index++) {
      if (label.charCodeAt(index) !== text.charCodeAt(end - 1 - index)) return undefined;
    }
    return child;
  }
}
