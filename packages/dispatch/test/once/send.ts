import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { formOf } from '../browser.js';

export const file = (name, content = `in ${name}`) => new File([content], name);

/** Sends a page's form as multipart, by the button `save` unless `changes` names another. */
export function send(visitor, page, changes = {}, { button = { save: '' }, to = undefined } = {}) {
  const { action, fields } = formOf(page);
  const body = new FormData();
  for (const [name, value] of fields) if (!(name in changes)) body.append(name, value);
  for (const [name, values] of Object.entries({ ...changes, ...button }))
    for (const value of [values].flat()) body.append(name, value);
  return visitor.post(to ?? action, body, { accept: 'text/html' });
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'kept-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const keptNames = ({ text }) => Array.from(text.matchAll(/class="kept-file"><span>(.*?)</g), ([, name]) => name);
