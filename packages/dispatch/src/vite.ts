import { SetupError } from './setup-error.js';

/** The part of Vite's `Plugin` that this one uses, so that its types need no Vite. */
interface VitePlugin {
  name: string;
  config(this: unknown): object;
  transform(code: string, id: string): Promise<{ code: string; map: string } | undefined>;
}

const JSX_SOURCE = '@stripes/dispatch';

/**
 * All that Vite 7 and 8 and Vitest need to run beans. With Vite 8, install `esbuild` too.
 *
 * @example export default defineConfig({ plugins: [stripes()] });
 */
export function stripes(): VitePlugin {
  let usesOxc = false;
  return {
    name: 'stripes',
    config() {
      usesOxc = (this as { meta?: { rolldownVersion?: string } } | undefined)?.meta?.rolldownVersion !== undefined;
      return {
        ...(usesOxc
          ? { oxc: { jsx: { runtime: 'automatic', importSource: JSX_SOURCE } } }
          : { esbuild: { target: 'es2022', jsx: 'automatic', jsxImportSource: JSX_SOURCE } }),
        // `scan` imports the app's TypeScript, which works only if Vitest runs the framework's code too.
        test: { server: { deps: { inline: [/@stripes\//] } } },
      };
    },
    // oxc has removed the types and the JSX by now, but leaves standard decorators as they are.
    async transform(code, id) {
      if (!usesOxc || !/\.([cm]?ts|tsx)($|\?)/.test(id) || !/(^|\s)@[\w$(]/.test(code)) return undefined;
      const { transform } = await import('esbuild').catch((cause: unknown) => {
        throw new SetupError(
          'STRIPES_ESBUILD_MISSING',
          'Vite 8 needs esbuild to compile decorators. Run "npm install --save-dev esbuild".',
          { cause },
        );
      });
      return transform(code, { target: 'es2022', sourcefile: id, sourcemap: true });
    },
  };
}
