import type { ParameterName } from '@stripes/url-builder';

/** A name and a value, as a form sends them. */
export type Entry = readonly [name: string, value: string | Blob];

/** Uploads by field, such as `{ photo: new File([bytes], 'me.png') }`. */
export type Files<Bean> = { [Name in ParameterName<Bean>]?: Blob | readonly Blob[] };

export function fileEntries(files: Files<unknown> = {}): Entry[] {
  return Object.entries(files).flatMap(([name, given]) => [given ?? []].flat().map((file): Entry => [name, file]));
}

export function encodeEntries(entries: readonly Entry[], multipart = false): FormData | URLSearchParams {
  if (!multipart && entries.every(([, value]) => typeof value === 'string')) {
    return new URLSearchParams(entries as [string, string][]);
  }
  const form = new FormData();
  for (const [name, value] of entries) form.append(name, value);
  return form;
}
