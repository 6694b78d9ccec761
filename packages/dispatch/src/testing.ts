export { MockRoundtrip } from './testing/mock-roundtrip.js';
export type { Trip } from './testing/trip.js';
