import type { Location } from '../binding/field.js';
import { withContainers } from '../binding/property-name.js';
import { addTo } from '../forms/parameters.js';
import type { Upload } from '../forms/read-input.js';
import { REMOVE_PARAMETER, type KeptFile } from '../forms/seal.js';
import { Spool, type FileBean } from '../http/body/index.js';
import { isRedirect } from '../http/reply.js';
import type { RequestContext } from './request-context.js';

export const NOT_KEPT = 'validation.file.notKept';

/** Binds the files that the form's seal refers to as if they had been sent. Gives the names that have lost one. */
export async function restoreKeptFiles(context: RequestContext): Promise<Set<string>> {
  const { form, exchange } = context;
  const lost = new Set<string>();
  const own = [...(form.seal!.kept?.values() ?? [])].flat().filter(({ visitor }) => visitor === exchange.visitor);
  const spool = new Spool();
  exchange.afterSent(async () => {
    await spool.remove();
    const isDone = context.isHandled && isRedirect(exchange.response);
    const still = new Set(isDone ? [] : context.isAdmitted ? [...form.kept.values()].flat() : own);
    for (const one of own) if (!still.has(one)) await exchange.site.keptFiles!.remove(one.id);
  });

  // The script sends a redraw at each change, and a ticked box can still be unticked.
  const removed = (!form.isFromScript && form.textsOf(REMOVE_PARAMETER)) || [];
  const bound = new Set(!form.isFromScript && (context.handler!.binds || form.isRedraw) ? form.namesOf() : []);
  const kept = new Map<string, KeptFile[]>();
  const restored: Upload[] = [];
  for (const [name, files] of form.kept) {
    const location = form.locate(name);
    if (!location?.field.rules.keep) continue;
    const isReplaced = location.field.kind === 'file' && form.files.some((upload) => upload.name === name);
    for (const one of files.filter(({ id }) => !removed.includes(id))) {
      const isNeeded = bound.has(name) && !isReplaced;
      const isOwn = own.includes(one);
      const file = isOwn && isNeeded ? await adopt(context, spool, one) : undefined;
      if (file) restored.push({ name, location, file, wasKept: true });
      if (file || (isOwn && !isNeeded)) addTo(kept, name, one);
      else if (!isReplaced) lost.add(name);
    }
  }
  form.setKept(kept, [...restored, ...form.files]);
  for (const name of lost) context.validationErrors.add(name, NOT_KEPT);
  return lost;
}

async function adopt({ exchange }: RequestContext, spool: Spool, kept: KeptFile): Promise<FileBean | undefined> {
  const path = exchange.site.keptFiles!.pathOf(kept.id);
  if (!path) return undefined;
  return spool
    .adopt(path, kept)
    .catch((error: NodeJS.ErrnoException) => (error.code === 'ENOENT' ? undefined : Promise.reject(error)));
}

/** Whether a page that is about to be drawn is one that this request's uploads must outlast. */
export function hasFilesToKeep(context: RequestContext): boolean {
  const { plan, isAdmitted } = context;
  if (!plan?.schema.keepsFiles || !isAdmitted || !context.form.seal) return false;
  const isChecked = context.isRedraw || context.handler!.validates;
  const comesBack = context.isRedraw || context.hasErrors || plan.wizard !== undefined;
  return isChecked && comesBack && context.form.files.some(isToKeep);
}

function isToKeep({ location, wasKept }: Upload): boolean {
  return location.field.rules.keep === true && location.field.bindable && !wasKept;
}

/** Keeps the uploads that passed their own rules. One that cannot be kept is an error on its field. */
export async function keepFiles(context: RequestContext): Promise<void> {
  const { form, validationErrors: errors } = context;
  // The rules of `files[0]` are those of `files`. An error on `lines` is none of `lines[0].photo`'s own.
  const hasFailed = ({ name, field }: Location): boolean =>
    [...withContainers([name])].some(
      (part) => form.locate(part)?.field.path === field.path && errors.on(part).some(({ code }) => code !== NOT_KEPT),
    );
  const kept = new Map(form.kept);
  const uploads = form.files.filter(isToKeep);
  form.setKept(kept, []);
  const seen = new Set<string>();

  for (const { name, location, file } of uploads) {
    const isList = location.field.kind === 'list';
    // Of several files for one field, the first was bound.
    if (hasFailed(location) || (!isList && seen.has(name))) continue;
    seen.add(name);
    if (!isList) kept.delete(name);
    const added = await add(context, file, [...kept.values()].flat());
    if (added) kept.set(name, [...(kept.get(name) ?? []), added]);
    else if (errors.on(name).length === 0) errors.add(name, NOT_KEPT);
  }
}

async function add(
  { exchange }: RequestContext,
  file: FileBean,
  inUse: readonly KeptFile[],
): Promise<KeptFile | undefined> {
  const { keptFiles, limits } = exchange.site;
  if (inUse.length >= limits.maxFiles) return undefined;
  const visitor = exchange.ensureVisitor();
  try {
    const id = await keptFiles!.add(visitor, file, new Set(inUse.map((one) => one.id)));
    return id === undefined ? undefined : { id, name: file.name, type: file.type, size: file.size, visitor };
  } catch (error) {
    exchange.logError(error, 'An upload could not be kept');
    return undefined;
  }
}
