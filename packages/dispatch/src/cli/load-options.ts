import { pathToFileURL } from 'node:url';
import type { AppOptions } from '../app/options.js';
import { SetupError } from '../setup-error.js';
import type { Command } from './arguments.js';
import { enableTypeScript } from './typescript.js';

/** The options of `createApp` for a command line. The folder is scanned as well as what the config module names. */
export async function loadOptions({ folder, config, dev }: Command): Promise<AppOptions> {
  await enableTypeScript(folder, config);
  const options = config === undefined ? {} : await importConfig(config);
  return { ...options, scan: [pathToFileURL(folder), options.scan ?? []].flat(), dev: dev ?? options.dev };
}

async function importConfig(file: string): Promise<AppOptions> {
  const module = (await import(pathToFileURL(file).href)) as { default?: { __esModule?: boolean; default?: unknown } };
  // A module that was compiled to CommonJS has its default export one level down.
  const options: unknown = await (module.default?.__esModule ? module.default.default : module.default);
  if (typeof options === 'object' && options !== null && !Array.isArray(options)) return options;
  throw new SetupError(
    'STRIPES_INVALID_CONFIG',
    `The default export of "${file}" is not an object. Write export default { … } with the options of createApp.`,
  );
}
