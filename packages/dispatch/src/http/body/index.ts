export { nameLost } from './consumed-body.js';
export { discardBody } from './discard-body.js';
export type { FileBean } from './file-bean.js';
export { hasBody } from './framing.js';
export { readBody } from './read-body.js';
export { removeUploads, type RequestBody } from './request-body.js';
export { copyUpload, Spool } from './spool.js';
export { loadSplitter } from './multipart-parts.js';
export { receiveAll } from './receive.js';
