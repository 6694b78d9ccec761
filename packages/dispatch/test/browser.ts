const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };

export function unescape(html) {
  return html.replace(/&(amp|lt|gt|quot|#39);/g, (_, name) => ENTITIES[name]);
}

function attributesOf(text) {
  return Object.fromEntries(
    [...text.matchAll(/ ([^\s=]+)(?:="([^"]*)")?/g)].map(([, name, value]) => [name, unescape(value ?? '')]),
  );
}

/** The attributes of each element of a kind in a page. */
export function elements(page, tag) {
  return [...(page.text ?? page).matchAll(new RegExp(`<${tag}( [^>]*)?>`, 'g'))].map(([, own]) =>
    attributesOf(own ?? ''),
  );
}

/** A page's form, with the names and values that a browser would send if nothing were touched. */
export function formOf(page, position = 0) {
  const [, own, content] = [...page.text.matchAll(/<form( [^>]*)>(.*?)<\/form>/gs)][position];
  const enabled = content.replace(/<fieldset disabled>(<legend>.*?<\/legend>)?.*?<\/fieldset>/gs, '$1');
  const fields = new URLSearchParams();
  const controls = /<input( [^>]*)>|<(textarea|select)( [^>]*)>\n?(.*?)<\/\2>/gs;
  for (const [, input, tag, other, inner] of enabled.matchAll(controls)) {
    const { name, type, value = '', checked, disabled, multiple } = attributesOf(input ?? other);
    if (disabled !== undefined || type === 'file') continue;
    if (tag === 'textarea') fields.append(name, unescape(inner));
    else if (tag === 'select') for (const option of chosen(inner, multiple)) fields.append(name, option.value);
    else if (checked !== undefined || !/^(checkbox|radio)$/.test(type)) fields.append(name, value);
  }
  return { ...attributesOf(own), fields };
}

function chosen(html, multiple) {
  const options = elements(html, 'option');
  const selected = options.filter((option) => 'selected' in option);
  return selected.length > 0 || multiple !== undefined ? selected : options.slice(0, 1);
}

/** Sends a page's form. Each of `changes` replaces a name's values, so `[]` unticks a box and `save: ''` is a button. */
export function submit(visitor, page, changes = {}, { position = 0, headers = {}, to = undefined } = {}) {
  const { action, method, fields } = formOf(page, position);
  for (const [name, values] of Object.entries(changes)) {
    fields.delete(name);
    for (const value of [values].flat()) fields.append(name, value);
  }
  const url = to ?? action;
  return method === 'get' ? visitor.get(`${url.split('?')[0]}?${fields}`, headers) : visitor.post(url, fields, headers);
}

/** What a page's first form would send, without its seal. */
export function shown(page, position = 0) {
  const { fields } = formOf(page, position);
  fields.delete('_form');
  return Object.fromEntries(
    [...fields.keys()].map((name) => [name, fields.getAll(name).length > 1 ? fields.getAll(name) : fields.get(name)]),
  );
}
