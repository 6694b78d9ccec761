// The public types of @stripes/dispatch/jsx-dev-runtime, for review only. Written by `npm run api:update`.

export { Fragment, type JSX, jsx as jsxDEV };

declare function jsx(type: string | Component<never>, props: object): PageElement;

// Not exported, but part of the types above.

declare const NODE: unique symbol;

interface PageElement extends Resolution {
  readonly [NODE]: 'element';
}
