import { DEFAULT_MESSAGES, type MessageBundles } from './default-messages.js';

/** The values for the `{name}` places in a message. */
export type MessageParameters = Readonly<Record<string, unknown>>;

/** What a field's label and messages are looked up by. */
interface Field {
  readonly key: string;
  readonly path: string;
  readonly rules: { readonly label?: string };
}

/** The texts of one locale. What it lacks comes from the default locale, and then from the shipped English. */
export class Translator {
  /** Searched one after the other, so that a general text in the right language beats a specific one in another. */
  private readonly layers: readonly ReadonlyMap<string, string>[];
  private readonly labels = new Map<Field, string>();
  private readonly errorTemplates = new Map<Field, Map<string, string>>();

  constructor(bundles: MessageBundles, locale: string, defaultLocale: string) {
    this.layers = [textsOf(bundles, locale), textsOf(bundles, defaultLocale), textsOf({}, 'en')];
  }

  has(key: string): boolean {
    return this.find([key]) !== undefined;
  }

  /** An unknown key comes back as it is. */
  translate(key: string, parameters?: MessageParameters): string {
    const template = this.find([key]);
    return template === undefined ? key : fill(template, parameters);
  }

  label(field: Field): string {
    let label = this.labels.get(field);
    if (label === undefined) {
      label = this.find([field.rules.label ?? field.path]) ?? field.rules.label ?? inWords(field.key);
      this.labels.set(field, label);
    }
    return label;
  }

  /** The label of a part that only a schema declares. Its name may come from the request, so it is not remembered. */
  labelOf(path: string, key: string): string {
    return this.find([path]) ?? inWords(key);
  }

  /** The message for `code`, which `age.valueNotPresent` or the like overrides for one field. */
  error(field: Field, code: string, parameters?: MessageParameters): string {
    let templates = this.errorTemplates.get(field);
    if (!templates) this.errorTemplates.set(field, (templates = new Map<string, string>()));
    let template = templates.get(code);
    if (template === undefined) {
      const prefixes = field.rules.label ? [field.rules.label, field.path] : [field.path];
      const ending = code.slice(code.lastIndexOf('.') + 1);
      const keys = prefixes.flatMap((prefix) => [`${prefix}.${code}`, `${prefix}.${ending}`]);
      templates.set(code, (template = this.find([...keys, code]) ?? code));
    }
    return fill(template, parameters, this.label(field));
  }

  private find(keys: readonly string[]): string | undefined {
    for (const layer of this.layers) {
      for (const key of keys) {
        const text = layer.get(key);
        if (text !== undefined) return text;
      }
    }
    return undefined;
  }
}

function textsOf(bundles: MessageBundles, locale: string): Map<string, string> {
  const language = locale.split('-')[0]!;
  return new Map(Object.entries({ ...DEFAULT_MESSAGES[language], ...bundles[language], ...bundles[locale] }));
}

/** One pass, so that braces in what a user typed are never taken for a parameter. */
function fill(template: string, parameters: MessageParameters = {}, label?: string): string {
  let text = '';
  let from = 0;
  for (let open = template.indexOf('{'); open >= 0; open = template.indexOf('{', open + 1)) {
    const close = template.indexOf('}', open);
    if (close < 0) break;
    const name = template.slice(open + 1, close);
    const value = Object.hasOwn(parameters, name) ? parameters[name] : name === 'label' ? label : undefined;
    if (value === undefined) continue;
    text += template.slice(from, open) + String(value);
    from = close + 1;
  }
  return text + template.slice(from);
}

/** `firstName` becomes `First name`. */
function inWords(key: string): string {
  const words = key
    .replace(/[_-]+/g, ' ')
    .replace(/(?<=\p{Ll})\p{Lu}(?!\p{Lu})/gu, (capital) => ` ${capital.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}
