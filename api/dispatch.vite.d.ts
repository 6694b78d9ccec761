// The public types of @stripes/dispatch/vite, for review only. Written by `npm run api:update`.

export { stripes };

declare function stripes(): VitePlugin;

// Not exported, but part of the types above.

interface VitePlugin {
  name: string;
  config(this: unknown): object;
  transform(
    code: string,
    id: string,
  ): Promise<
    | {
        code: string;
        map: string;
      }
    | undefined
  >;
}
