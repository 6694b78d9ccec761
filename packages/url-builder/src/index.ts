export type { UrlFormatter } from './format.js';
export type { MethodName, ParameterName } from './member-names.js';
export { UrlBinding } from './url-binding.js';
export { UrlBuilder, type UrlBuilderOptions } from './url-builder.js';
export type { UrlMatch } from './url-match.js';
export { UrlMatcher } from './url-matcher.js';
export { UrlTemplate } from './url-template.js';
