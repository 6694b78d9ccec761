export { RedisSessionStore } from './session/redis-store.js';
