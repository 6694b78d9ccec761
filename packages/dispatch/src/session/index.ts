export { MemorySessionStore } from './memory-store.js';
export { openSession, type OpenSession } from './open-session.js';
export type { Session } from './session.js';
export type { SessionStore } from './store.js';
