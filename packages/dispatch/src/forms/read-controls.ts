import type { Location } from '../binding/field.js';
import { restoreOriginal } from './originals.js';
import { addTo, toParameter, type Parameter } from './parameters.js';
import { firstDayOf } from './periods.js';
import { isTyped, type FormSeal } from './seal.js';

/** Reads the parameters that came with a seal as its controls meant them: in their notation, and with their originals. */
export function readControls(
  sent: readonly Parameter[],
  seal: FormSeal,
  locate: (name: string) => Location | undefined,
): Parameter[] {
  return (seal.originals ? withOriginals(sent, seal, locate) : sent).map((parameter) => {
    const { name, location, text } = parameter;
    const kind = location && seal.controls.get(name);
    if (!kind) return parameter;
    const day = kind === 'month' || kind === 'week' ? firstDayOf(kind, text) : undefined;
    return { name, location, text: day ?? text, typed: isTyped(kind), locale: seal.locale };
  });
}

function withOriginals(
  sent: readonly Parameter[],
  { originals }: FormSeal,
  locate: (name: string) => Location | undefined,
): Parameter[] {
  // The names keep their order, which is that of a map's entries.
  const byName = new Map<string, Parameter[]>();
  for (const parameter of sent) addTo(byName, parameter.name, parameter);
  for (const [name, original] of originals!) {
    const texts = restoreOriginal(original, byName.get(name)?.map(({ text }) => text) ?? []);
    const location = locate(name);
    byName.set(
      name,
      texts.map((text): Parameter => ({ ...toParameter(name, location, ''), text })),
    );
  }
  return [...byName.values()].flat();
}
