/**
 * Changes to markup that has been rendered, for what is known only later, such as the id that a label's control turns
 * out to have. Each key holds a `"` or `<`, which escaped text never does.
 */
export type Edits = Map<string, string>;

export function applyEdits(html: string, edits: Edits | undefined): string {
  if (!edits?.size) return html;
  const pattern = Array.from(edits.keys(), (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|');
  return html.replace(new RegExp(pattern, 'g'), (text) => edits.get(text)!);
}
