export type { StreamingRequest, StreamingResponse } from './messages.js';
export type { StreamingSource } from './source.js';
export { StreamingResolution } from './streaming-resolution.js';
