import { innermost, type Location } from '../binding/field.js';
import { nameLost } from '../http/body/index.js';
import { addTo, type Pairs } from './parameters.js';

/**
 * Undoes what Express's extended parser does to a form's names, or throws where that cannot be done. It reads
 * `tags[1]=b` as `tags=b`, which `controls`, the names that the form was drawn with, can put right. It reads
 * `lines[0].qty=2` as `lines=2`, which nothing can.
 */
export function restoreNames(
  pairs: Pairs,
  controls: Iterable<string>,
  locate: (name: string) => Location | undefined,
): string[] {
  const drawn = new Map<string, number[]>();
  for (const control of controls) {
    const [, list, index] = /^(.*)\[(\d+)\]$/s.exec(control) ?? [];
    if (list) addTo(drawn, list, Number(index));
  }
  const sent = new Map<string, number[]>();
  for (let at = 0; at < pairs.length; at += 2) {
    const location = locate(pairs[at]!);
    if (!location) continue;
    const { kind, repeated, rules } = innermost(location.field);
    if (kind === 'object' && repeated && !rules.converter) throw nameLost(location.name);
    if (drawn.has(location.name)) addTo(sent, location.name, at);
  }

  const restored = [...pairs];
  for (const [list, positions] of sent) {
    const indexes = drawn.get(list)!.sort((a, b) => a - b);
    // With an unticked box among them, there is no telling which were sent.
    if (positions.length !== indexes.length) throw nameLost(list);
    positions.forEach((at, item) => (restored[at] = `${list}[${indexes[item]}]`));
  }
  return restored;
}
