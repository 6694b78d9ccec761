import type { CryptoUtil } from '@stripes/crypto';
import type { ControlKind, FormSeal } from './seal.js';

/** Pages stay open in browsers across a deployment, so a change to the layout needs a new version beside this one. */
type StoredSeal = [
  version: 1,
  locale: string,
  controls: Partial<Record<ControlKind, string[]>>,
  extras?: Partial<Pick<FormSeal, 'name' | 'wizard'>>,
];

const MAX_REMEMBERED = 64;
const MAX_REMEMBERED_LENGTH = 2048;

/** Seals the forms and encrypted fields of one URL binding. Nothing sealed for another binding or field opens. */
export class Sealer {
  // Most forms have the same seal for every visitor, so it is encrypted and opened once, not once a request.
  private tokens: Map<string, string> | undefined = undefined;
  private seals: Map<string, FormSeal> | undefined = undefined;
  /** Comparing with the latest is quicker still than looking one up. */
  private latest: { seal: FormSeal; token: string } | undefined = undefined;

  constructor(
    private readonly crypto: Pick<CryptoUtil, 'encrypt' | 'decrypt'>,
    private readonly binding: string,
  ) {}

  sealField(path: string, text: string): string {
    return this.crypto.encrypt(text, { purpose: this.purpose('field', path) });
  }

  openField(path: string, token: string): string | null {
    return this.crypto.decrypt(token, { purpose: this.purpose('field', path) });
  }

  sealForm(seal: FormSeal, ttlSeconds: number | undefined): string {
    if (this.latest && isSame(this.latest.seal, seal)) return this.latest.token;
    const controls: StoredSeal[2] = {};
    for (const [name, kind] of seal.controls) (controls[kind] ??= []).push(name);
    const { locale, name, wizard } = seal;
    const stored: StoredSeal =
      wizard || name !== undefined ? [1, locale, controls, { name, wizard }] : [1, locale, controls];
    const text = JSON.stringify(stored);
    if (wizard) return this.crypto.encrypt(text, { purpose: this.purpose('form'), ttlSeconds });
    const tokens = (this.tokens ??= new Map<string, string>());
    const token =
      tokens.get(text) ?? remember(tokens, text, this.crypto.encrypt(text, { purpose: this.purpose('form') }));
    if (text.length <= MAX_REMEMBERED_LENGTH) this.latest = { seal, token };
    return token;
  }

  openForm(token: string): FormSeal | undefined {
    if (token === this.latest?.token) return this.latest.seal;
    const seals = (this.seals ??= new Map<string, FormSeal>());
    const known = seals.get(token);
    if (known) return known;
    const text = this.crypto.decrypt(token, { purpose: this.purpose('form') });
    if (text === null) return undefined;
    const [version, locale, byKind, { name, wizard } = {}] = JSON.parse(text) as StoredSeal;
    if (version !== 1) return undefined;
    const controls = new Map<string, ControlKind>();
    for (const [kind, names] of Object.entries(byKind))
      for (const control of names) controls.set(control, kind as ControlKind);
    const seal = { locale, controls, name, wizard };
    // The token is a slice of the request's body, and would keep all of it alive; so a copy is kept.
    return wizard ? seal : remember(seals, Buffer.from(token).toString(), seal);
  }

  private purpose(...parts: string[]): string {
    return JSON.stringify(['stripes', 1, this.binding, ...parts]);
  }
}

function isSame(known: FormSeal, { locale, name, controls, wizard }: FormSeal): boolean {
  if (wizard || known.locale !== locale || known.name !== name || known.controls.size !== controls.size) return false;
  for (const control of controls.keys()) if (known.controls.get(control) !== controls.get(control)) return false;
  return true;
}

function remember<T>(cache: Map<string, T>, key: string, value: T): T {
  if (cache.size >= MAX_REMEMBERED) cache.clear();
  if (key.length <= MAX_REMEMBERED_LENGTH) cache.set(key, value);
  return value;
}
