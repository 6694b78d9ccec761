import type { AppOptions } from '@stripes/dispatch';

export default {
  assets: new URL('../assets', import.meta.url),
} satisfies AppOptions;
