import { parse, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import { sanitize } from '../html/forms/browser-value.js';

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
  /** The buttons that submit, by what they say. A disabled one has no `control`. */
  readonly buttons: { labels: readonly string[]; control: PageControl | undefined }[];
}

/** Reads a page's forms as a browser does. */
export function readForms(html: string): PageForm[] {
  const elements = [...descendants(parse(html))];
  const forms = new Map<Tree.Element | undefined, PageForm>();
  for (const element of elements) {
    if (element.tagName === 'form')
      forms.set(element, { attributes: attributesOf(element), controls: [], buttons: [] });
  }
  for (const element of elements) {
    if (!/^(input|select|textarea|button)$/.test(element.tagName)) continue;
    const control = readControl(element);
    const { form: id } = control.attributes;
    const owner =
      id === undefined
        ? ancestors(element).find(({ tagName }) => tagName === 'form')
        : elements.find((other) => attributesOf(other).id === id);
    const enabled = isDisabled(element) ? undefined : control;
    if (enabled) forms.get(owner)?.controls.push(enabled);
    if (control.type === 'submit') forms.get(owner)?.buttons.push({ labels: labelsOf(element), control: enabled });
  }
  return [...forms.values()];
}

function readControl(element: Tree.Element): PageControl {
  const { tagName } = element;
  const attributes = attributesOf(element);
  const fallback = { input: 'text', button: 'submit' }[tagName];
  const type = fallback ? (attributes.type?.toLowerCase() ?? fallback) : tagName;
  const value = tagName === 'textarea' ? textOf(element) : (attributes.value ?? '');
  const isText = tagName === 'input' && !/^(checkbox|radio|submit|button|reset|image)$/.test(type);
  const options = [...descendants(element)].filter((child) => child.tagName === 'option');
  const choices =
    type === 'checkbox' || type === 'radio'
      ? [readChoice(element, attributes.value ?? 'on')]
      : options.map((option) => readChoice(option, textOf(option).replace(/\s+/g, ' ').trim()));
  return {
    type,
    name: attributes.name ?? '',
    attributes,
    value: isText ? sanitize(type, value, attributes) : value,
    choices,
  };
}

function labelsOf(button: Tree.Element): string[] {
  const { value, 'aria-label': label } = attributesOf(button);
  return [button.tagName === 'input' ? value : textOf(button), label].flatMap(
    (text) => text?.replace(/\s+/g, ' ').trim() || [],
  );
}

function readChoice(element: Tree.Element, label: string): Choice {
  const attributes = attributesOf(element);
  const chosen = 'checked' in attributes || 'selected' in attributes;
  return { value: attributes.value ?? label, label, disabled: isDisabled(element), chosen };
}

/** A disabled fieldset or option group disables all that is in it, apart from a fieldset's first legend. */
function isDisabled(element: Tree.Element): boolean {
  const line = [element, ...ancestors(element)];
  return line.some(
    (one, depth) =>
      'disabled' in attributesOf(one) &&
      (depth === 0 || /^(fieldset|optgroup)$/.test(one.tagName)) &&
      (depth === 0 || line[depth - 1] !== one.childNodes.find(({ nodeName }) => nodeName === 'legend')),
  );
}

function* descendants({ childNodes }: Tree.ParentNode): Generator<Tree.Element> {
  for (const child of childNodes) if ('tagName' in child) yield* [child, ...descendants(child)];
}

function ancestors({ parentNode }: Tree.Element): Tree.Element[] {
  return parentNode && 'tagName' in parentNode ? [parentNode, ...ancestors(parentNode)] : [];
}

function attributesOf({ attrs }: Tree.Element): Attributes {
  return Object.fromEntries(attrs.map(({ name, value }) => [name, value]));
}

function textOf(node: Tree.ChildNode): string {
  return 'value' in node ? node.value : 'childNodes' in node ? node.childNodes.map(textOf).join('') : '';
}
