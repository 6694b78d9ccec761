// Source files of the small packages that the build compiles into this one too. Exporting them from there would make
// them public for good. They hold no state that two copies must share.
export { eventFilterOf, eventListsOf } from '../../interceptors/src/event-filter.js';
export { ownMetadata } from '../../interceptors/src/own-metadata.js';
export { closeWithConnection, isDestroyed } from '../../streaming/src/closing.js';
export { FetchResponse } from '../../streaming/src/fetch-response.js';
