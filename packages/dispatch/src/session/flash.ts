import { randomBytes } from 'node:crypto';
import type { SessionState } from './state.js';

interface Flash {
  path: string;
  messages: string[];
  expiresAtMs: number;
}

const PREFIX = 'flash:';
const LIFETIME_MS = 2 * 60 * 1000;
const MAX_UNCLAIMED = 20;

/** Each redirect has an entry of its own, so that two tabs neither overwrite nor read each other's messages. */
export function putFlash(state: SessionState, path: string, messages: readonly string[]): string {
  prune(state, MAX_UNCLAIMED - 1);
  const id = randomBytes(6).toString('base64url');
  const flash: Flash = { path, messages: [...messages], expiresAtMs: Date.now() + LIFETIME_MS };
  state.write(PREFIX + id, JSON.stringify(flash));
  return id;
}

export function takeFlash(state: SessionState, id: string, path: string): string[] {
  prune(state, Infinity);
  const json = state.entries.get(PREFIX + id);
  if (json === undefined) return [];
  const flash = JSON.parse(json) as Flash;
  if (flash.path !== path) return [];
  state.write(PREFIX + id, undefined);
  return flash.messages;
}

/** Removes the expired entries, and the oldest beyond `keep`. */
function prune(state: SessionState, keep: number): void {
  const now = Date.now();
  const oldestFirst = [...state.entries]
    .filter(([name]) => name.startsWith(PREFIX))
    .map(([name, json]) => ({ name, expiresAtMs: (JSON.parse(json) as Flash).expiresAtMs }))
    .sort((a, b) => a.expiresAtMs - b.expiresAtMs);
  for (const [index, { name, expiresAtMs }] of oldestFirst.entries()) {
    if (expiresAtMs <= now || index < oldestFirst.length - keep) state.write(name, undefined);
  }
}
