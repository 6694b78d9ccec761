export { Fragment, jsx as jsxDEV, type JSX } from './html/jsx.js';
