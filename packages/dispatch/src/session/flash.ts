import { randomUUID } from 'node:crypto';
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
  // Node draws the bytes for UUIDs in bulk. The id has to be unique only within one session.
  const id = randomUUID().slice(0, 8);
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
  const waiting: { name: string; expiresAtMs: number }[] = [];
  state.entries.forEach((json, name) => {
    // The expiry is the JSON's last member.
    if (name.startsWith(PREFIX)) waiting.push({ name, expiresAtMs: parseInt(json.slice(json.lastIndexOf(':') + 1)) });
  });
  if (waiting.length > keep) waiting.sort((a, b) => a.expiresAtMs - b.expiresAtMs);
  for (const [index, { name, expiresAtMs }] of waiting.entries()) {
    if (expiresAtMs <= now || index < waiting.length - keep) state.write(name, undefined);
  }
}
