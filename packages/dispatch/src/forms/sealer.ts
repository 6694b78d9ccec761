import type { CryptoUtil } from '@stripes/crypto';
import { BoundedCache } from '../bounded-cache.js';
import type { FormSeal } from './seal.js';
import { readSeal, writeSeal } from './seal-format.js';

/** The members that `isSame` compares. A seal with any other is encrypted afresh each time. */
const SHARED = ['locale', 'controls', 'name', 'redraw', 'live'];
const MAX_REMEMBERED = 64;
const MAX_REMEMBERED_LENGTH = 2048;

/** Seals the forms and encrypted fields of one URL binding. Nothing sealed for another binding or field opens. */
export class Sealer {
  // Most forms have the same seal for every visitor, so it is encrypted and opened once, not once a request.
  private tokens: BoundedCache<string> | undefined = undefined;
  private seals: BoundedCache<FormSeal> | undefined = undefined;
  /** Comparing with the latest is quicker still than looking one up. */
  private latest: { seal: FormSeal; token: string } | undefined = undefined;

  constructor(
    private readonly crypto: Pick<CryptoUtil, 'encrypt' | 'decrypt'>,
    private readonly binding: string,
  ) {}

  sealField(path: string, text: string): string {
    return this.seal(['field', path], text);
  }

  openField(path: string, token: string): string | null {
    return this.open(['field', path], token);
  }

  seal(purpose: readonly string[], text: string): string {
    return this.crypto.encrypt(text, { purpose: this.purpose(...purpose) });
  }

  open(purpose: readonly string[], token: string): string | null {
    return this.crypto.decrypt(token, { purpose: this.purpose(...purpose) });
  }

  sealForm(seal: FormSeal, ttlSeconds: number | undefined): string {
    if (this.latest && isSame(this.latest.seal, seal)) return this.latest.token;
    const text = writeSeal(seal);
    if (!isShared(seal)) return this.crypto.encrypt(text, { purpose: this.purpose('form'), ttlSeconds });
    const tokens = (this.tokens ??= new BoundedCache(MAX_REMEMBERED, MAX_REMEMBERED_LENGTH));
    const token = tokens.get(text) ?? tokens.set(text, this.crypto.encrypt(text, { purpose: this.purpose('form') }));
    if (text.length <= MAX_REMEMBERED_LENGTH) this.latest = { seal, token };
    return token;
  }

  openForm(token: string): FormSeal | undefined {
    if (token === this.latest?.token) return this.latest.seal;
    const seals = (this.seals ??= new BoundedCache(MAX_REMEMBERED, MAX_REMEMBERED_LENGTH));
    const known = seals.get(token);
    if (known) return known;
    const text = this.crypto.decrypt(token, { purpose: this.purpose('form') });
    const seal = text === null ? undefined : readSeal(text);
    return seal && isShared(seal) ? seals.set(token, seal) : seal;
  }

  private purpose(...parts: string[]): string {
    return JSON.stringify(['stripes', 1, this.binding, ...parts]);
  }
}

/** Whether a seal holds nothing of one visitor or record. */
function isShared(seal: FormSeal): boolean {
  for (const name in seal) if (seal[name as keyof FormSeal] !== undefined && !SHARED.includes(name)) return false;
  return true;
}

function isSame(known: FormSeal, seal: FormSeal): boolean {
  const { locale, name, controls, redraw, live } = seal;
  if (known.redraw !== redraw || known.live !== live) return false;
  if (!isShared(seal) || known.locale !== locale || known.name !== name || known.controls.size !== controls.size)
    return false;
  for (const control of controls.keys()) if (known.controls.get(control) !== controls.get(control)) return false;
  return true;
}
