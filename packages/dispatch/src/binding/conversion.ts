import type { StandardSchemaV1 } from '@standard-schema/spec';
import { after, inSequence, type Eventually } from '../eventually.js';
import type { Translator } from '../messages/translator.js';
import { codecs, Invalid } from './converters/index.js';
import { splitItems, type Field } from './field.js';
import { isAmbiguous, jsonItems, openValue, partOf } from './open-value.js';
import { itemName } from './property-name.js';
import { Slot, type Sent, type Submission } from './submission.js';
import type { ErrorList } from './validation-errors.js';
import { valueViolation, textViolations } from './value-rules.js';

/** What binding needs from the request. It is also the context that the application's converters are given. */
export interface BindingContext {
  readonly validationErrors: ErrorList;
  readonly translator: Translator;
  openField(field: Field, token: string): string | null;
  warnOnce(code: `STRIPES_${string}`, subject: string, problem: string): void;
  /** The bean's members as its constructor left them. */
  readonly initialValues?: readonly unknown[] | undefined;
}

export interface BindingMode {
  event: string;
  /** False under `@DontValidate`: text is still converted, but no rule is applied. */
  validate: boolean;
  /** In a redraw, the only names whose rules are applied. */
  touched?: ReadonlySet<string> | undefined;
  /** Narrows `required` in a wizard, whose later pages have not been seen yet. */
  asksFor: ((name: string, field: Field) => boolean) | undefined;
  json: unknown;
}

export function appliesRules({ validate, touched }: BindingMode, name: string): boolean {
  return validate && (touched === undefined || touched.has(name));
}

const INVALID = 'converter.value.invalidValue';
const INVALID_CHARACTER = 'validation.text.invalidCharacter';

/** Postgres and many C libraries cannot store U+0000, and no keyboard types it. */
const hasNul = (text: string | number): boolean => typeof text === 'string' && text.includes('\0');

/** Gives each slot of a submission its outcome, and reports what is wrong. It sets nothing on the bean. */
export class Conversion {
  /** The application's own code, which may be asynchronous. The calls run one at a time, so 1,000 rows make no 1,000 queries at once. */
  private later: (() => Eventually<void>)[] | undefined = undefined;
  private failures = 0;

  constructor(
    private readonly bean: object,
    private readonly submission: Submission,
    private readonly mode: BindingMode,
    private readonly context: BindingContext,
  ) {}

  run(): Eventually<void> {
    this.visitMembers(this.submission.schema.root, this.submission.root, '', this.mode.json);
    return this.later && inSequence(this.later, (task) => task());
  }

  private visit(field: Field, slot: Slot | undefined, name: string, json: unknown): void {
    const present = field.kind === 'object' && field.rules.converter ? slot?.sent : slot?.filled;
    if (!present && this.isRequired(field, name)) {
      return this.fail(field, slot, name, 'validation.required.valueNotPresent');
    }
    if (slot?.blank && !slot.sent) slot.outcome = 'clear';
    switch (field.kind) {
      case 'object':
        if (slot?.sent && field.rules.converter) this.convert(field, slot, name);
        else if (slot?.sent) this.fail(field, slot, name, INVALID);
        return this.visitMembers(field, slot, name, json);
      case 'list':
      case 'map':
        return slot && this.visitItems(field, slot, name, json);
      case 'open':
        return slot && this.convertOpen(field, slot, name, json);
      default:
        if (slot?.sent) this.convert(field, slot, name, json);
    }
  }

  private visitMembers({ members }: Field, slot: Slot | undefined, name: string, json: unknown): void {
    const { failures } = this;
    for (let position = 0; position < members.length; position++) {
      const member = members[position]!;
      const memberName = member.repeated ? `${name}.${member.key}` : member.path;
      this.visit(member, slot?.members?.[position], memberName, partOf(json, member.key));
    }
    // A required member that was not sent has no slot of its own to mark.
    if (this.failures > failures) slot?.markBroken();
  }

  private visitItems(field: Field, slot: Slot, name: string, json: unknown): void {
    const item = field.item!;
    if (slot.sent && (field.kind === 'map' || item.kind === 'list')) return this.fail(field, slot, name, INVALID);
    if (slot.sent) {
      const literals = jsonItems(json);
      slot.replacement = (field.rules.split ? this.split(slot.sent) : slot.sent).map((sent, index) => {
        const entry = new Slot(slot);
        entry.sent = [sent];
        entry.filled = true;
        if (item.kind === 'object' && item.rules.converter) this.convert(item, entry, name);
        else this.visit(item, entry, name, literals[index]);
        return entry;
      });
      if (slot.replacement.length === 0 && this.isRequired(field, name)) {
        return this.fail(field, slot, name, 'validation.required.valueNotPresent');
      }
    }
    for (const [key, entry] of slot.items ?? []) {
      if (hasNul(key)) this.fail(field, slot, name, INVALID_CHARACTER);
      else if (entry.filled || item.kind !== 'object')
        this.visit(item, entry, itemName(field, name, key), partOf(json, key));
      else if (entry.blank && item.rules.converter) entry.outcome = 'clear';
      else clearUntickedBoxes(entry);
    }
  }

  private split(sent: readonly Sent[]): Sent[] {
    return sent.flatMap((whole) => {
      const parts = splitItems(whole.text);
      this.submission.spendListSlots(parts.length);
      return parts.map((text) => ({ text, file: whole.file, notation: whole.notation }));
    });
  }

  private isRequired(field: Field, name: string): boolean {
    const { event, asksFor } = this.mode;
    return (
      field.required !== undefined &&
      appliesRules(this.mode, name) &&
      field.required(event) &&
      (asksFor?.(name, field) ?? true)
    );
  }

  /** The first value binds. The others must be valid too, so that a bad one is never passed over in silence. */
  private convert(field: Field, slot: Slot, name: string, json?: unknown): void {
    const all = slot.sent!;
    const first = all[0]!;
    const isPercentage = json !== undefined && field.rules.type === 'percentage';
    const value = this.read(field, slot, name, isPercentage ? this.asPercentage(field, first, json) : first);
    for (let index = 1; index < all.length && slot.outcome !== 'failed'; index++)
      this.read(field, slot, name, all[index]!);
    if (slot.outcome === 'failed') return;
    const { converter } = field.rules;
    if (!converter) return this.accept(field, slot, name, value);
    (this.later ??= []).push(() =>
      after(converter(value as string, this.context, this.bean), (converted) =>
        // Many data layers give null for a record that they cannot find.
        converted == null || Number.isNaN(converted)
          ? this.fail(field, slot, name, INVALID, { value: field.rules.encrypted ? '' : value })
          : this.accept(field, slot, name, converted),
      ),
    );
  }

  /** We write 19% to JSON as 0.19, and pg gives it as '0.19'. As a form's text, either would be 0.19%. */
  private asPercentage({ rules, path }: Field, sent: Sent, json: unknown): Sent {
    const isFraction =
      typeof json === 'number'
        ? Number(sent.text) === json
        : json === sent.text && /^-?(0\.\d+|1\.0+)$/.test(sent.text);
    if (isFraction && rules.fraction) return { ...sent, text: codecs.percentage.write(Number(json), sent.notation) };
    if (isFraction && Number(json) > 0 && Number(json) < 1) {
      const problem = `got ${Number(json)} in JSON, and read it as ${Number(json)}%. If clients send fractions, set \`fraction: true\`.`;
      this.context.warnOnce('STRIPES_PERCENTAGE_FRACTION', path, problem);
    }
    return sent;
  }

  private read(field: Field, slot: Slot, name: string, { text: sentText, file, notation }: Sent): unknown {
    if (field.kind === 'file') return file ?? this.fail(field, slot, name, 'converter.file.notAFile');
    if (file) return this.fail(field, slot, name, INVALID);
    const { encrypted } = field.rules;
    const text = encrypted ? this.context.openField(field, sentText) : sentText;
    if (text === null) return this.fail(field, slot, name, 'validation.encrypted.invalidValue');
    if (hasNul(text)) return this.fail(field, slot, name, INVALID_CHARACTER);
    // An error message must not show the decrypted value.
    const shown = encrypted ? '' : text;
    const violations = appliesRules(this.mode, name) ? textViolations(field, text) : undefined;
    if (violations) {
      for (const { code, parameters } of violations)
        this.fail(field, slot, name, code, { value: shown, ...parameters });
      return undefined;
    }
    const value = field.codec.read(text, encrypted ? { ...notation, prefer: 'machine' } : notation);
    return value instanceof Invalid ? this.fail(field, slot, name, value.code, { value: shown }) : value;
  }

  private convertOpen(field: Field, slot: Slot, name: string, json: unknown): void {
    this.readParts(field, slot, slot, name);
    if (slot.outcome === 'failed') return;
    const value = openValue(slot, json, field.shape);
    if (value == null || value === '') slot.outcome = 'clear';
    else this.accept(field, slot, name, value);
  }

  /** The rules on text hold for every part, or `words[0]` would get round those of `words`. */
  private readParts(field: Field, whole: Slot, part: Slot, name: string): void {
    if (part.items && isAmbiguous(part)) return this.fail(field, whole, name, INVALID);
    for (const sent of part.sent ?? []) this.read(field, whole, name, sent);
    for (const [key, item] of part.items ?? []) {
      if (hasNul(key)) this.fail(field, whole, name, INVALID_CHARACTER);
      else this.readParts(field, whole, item, itemName(field, name, key));
    }
  }

  private accept(field: Field, slot: Slot, name: string, value: unknown): void {
    const { schema, minvalue, maxvalue, scale } = field.rules;
    slot.outcome = 'set';
    slot.value = value;
    if (appliesRules(this.mode, name) && (minvalue !== undefined || maxvalue !== undefined || scale !== undefined)) {
      const violation = valueViolation(field, value, slot.sent![0]!.notation);
      if (violation) {
        slot.markBroken();
        const shown = field.rules.encrypted ? '' : slot.sent![0]!.text;
        return this.context.validationErrors.report(field, name, violation.code, {
          value: shown,
          ...violation.parameters,
        });
      }
    }
    if (schema) (this.later ??= []).push(() => this.applySchema(schema, field, slot, name));
  }

  private applySchema(schema: StandardSchemaV1, field: Field, slot: Slot, name: string): Eventually<void> {
    return after(schema['~standard'].validate(slot.value), (result) => {
      if (!result.issues) {
        slot.value = result.value;
        return;
      }
      for (const { message, path = [] } of result.issues) {
        if (this.context.validationErrors.isFull) break;
        const keys = path.map((step) => (typeof step === 'object' ? step.key : step));
        const partName = keys.reduce<string>(
          (above, key) => itemName(field, above, typeof key === 'number' ? key : String(key)),
          name,
        );
        this.fail(field, slot, partName, 'validation.schema.invalidValue', { message, ...this.partLabel(field, keys) });
      }
      slot.outcome = 'failed';
      slot.markBroken();
      if (result.issues.length === 0) this.fail(field, slot, name, INVALID);
    });
  }

  private partLabel({ path }: Field, keys: readonly PropertyKey[]): { label: string } | undefined {
    const words = keys.filter((key) => typeof key === 'string');
    if (words.length === 0) return undefined;
    return { label: this.context.translator.labelOf(`${path}.${words.join('.')}`, words.at(-1)!) };
  }

  private fail(
    field: Field,
    slot: Slot | undefined,
    name: string,
    code: string,
    parameters?: Record<string, unknown>,
  ): void {
    this.failures++;
    if (slot) slot.outcome = 'failed';
    slot?.markBroken();
    this.context.validationErrors.report(field, name, code, parameters);
  }
}

/** An all-empty row is skipped, but a row that has only a box to edit must still be able to lose its tick. */
function clearUntickedBoxes(slot: Slot | undefined): void {
  if (slot?.blank === 'unticked') slot.outcome = 'clear';
  slot?.members?.forEach(clearUntickedBoxes);
  slot?.items?.forEach(clearUntickedBoxes);
}
