export { Fragment, jsx, jsx as jsxs, type JSX } from './html/jsx.js';
