export type Attributes = Readonly<Record<string, string | undefined>>;

/** An `<option>`, a checkbox or a radio button. */
export interface Choice {
  readonly value: string;
  readonly label: string;
  readonly disabled: boolean;
  chosen: boolean;
}

export interface PageControl {
  /** An input's type, `textarea`, `select`, or `submit` for a button that submits. */
  readonly type: string;
  readonly name: string;
  readonly attributes: Attributes;
  readonly choices: Choice[];
  value: string;
}

export interface PageForm {
  readonly attributes: Attributes;
  /** Those that are not disabled, in the order of the page. */
  readonly controls: PageControl[];
}

const TAG = /<!--.*?-->|<(\/?)([a-z][\w-]*)((?:"[^"]*"|'[^']*'|[^"'>])*)>/gis;
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;
const ENTITIES: Attributes = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' };

/** Reads the forms of well-formed markup, such as the framework draws. */
export function readForms(html: string): PageForm[] {
  const forms: PageForm[] = [];
  const placed: { control: PageControl; form: PageForm | undefined }[] = [];
  const disabledSets: boolean[] = [];
  let form: PageForm | undefined;
  let select: PageControl | undefined;
  const tags = new RegExp(TAG);
  for (let match = tags.exec(html); match; match = tags.exec(html)) {
    const tag = `${match[1]}${match[2]}`.toLowerCase();
    const attributes = readAttributes(match[3] ?? '');
    const textUpTo = (end: string): string => {
      const text = html.slice(tags.lastIndex).split(new RegExp(end, 'i'), 1)[0]!;
      tags.lastIndex += text.length;
      return decode(text);
    };
    const add = (type: string, value: string, choices: Choice[] = []): PageControl => {
      const control = { type, name: attributes.name ?? '', attributes, value, choices };
      if (!('disabled' in attributes) && !disabledSets.includes(true)) placed.push({ control, form });
      return control;
    };

    if (tag === 'form') forms.push((form = { attributes, controls: [] }));
    else if (tag === '/form') form = undefined;
    else if (tag === 'fieldset') disabledSets.push('disabled' in attributes);
    else if (tag === '/fieldset') disabledSets.pop();
    else if (tag === 'script' || tag === 'style' || tag === 'template') textUpTo(`</${tag}`);
    else if (tag === 'textarea') add(tag, textUpTo('</textarea').replace(/^\r?\n/, ''));
    else if (tag === 'select') select = add(tag, '');
    else if (tag === '/select') select = undefined;
    else if (tag === 'option') select?.choices.push(choice(attributes, textUpTo('<').replace(/\s+/g, ' ').trim()));
    else if (tag === 'button') add(attributes.type?.toLowerCase() ?? 'submit', attributes.value ?? '');
    else if (tag === 'input') {
      const type = attributes.type?.toLowerCase() ?? 'text';
      const isChoice = type === 'checkbox' || type === 'radio';
      add(type, attributes.value ?? '', isChoice ? [choice(attributes, attributes.value ?? 'on')] : []);
    }
  }
  for (const { control, form: around } of placed) {
    const id = control.attributes.form;
    (id === undefined ? around : forms.find(({ attributes }) => attributes.id === id))?.controls.push(control);
  }
  return forms;
}

function choice(attributes: Attributes, label: string): Choice {
  const chosen = 'checked' in attributes || 'selected' in attributes;
  return { value: attributes.value ?? label, label, disabled: 'disabled' in attributes, chosen };
}

function readAttributes(text: string): Attributes {
  return Object.fromEntries(
    Array.from(text.matchAll(ATTRIBUTE), ([, name, double, single, bare]) => [
      name!.toLowerCase(),
      decode(double ?? single ?? bare ?? ''),
    ]),
  );
}

function decode(text: string): string {
  return text.replace(
    /&(?:#(\d{1,6}|x[\da-f]{1,5})|(amp|lt|gt|quot|apos|nbsp));/gi,
    (_, code?: string, name?: string) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name!.toLowerCase()]!,
  );
}
