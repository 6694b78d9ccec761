import { CryptoUtil } from '@stripes/crypto';
import { SetupError } from '../setup-error.js';
import type { AppOptions } from './options.js';

/** What seals the app's forms and links: its own `keys`, or else the static `CryptoUtil`. */
export function chooseCrypto({ keys, sessionStore }: AppOptions): Pick<CryptoUtil, 'encrypt' | 'decrypt'> {
  if (keys) return new CryptoUtil({ keys });
  if (CryptoUtil.hasConfiguredKey()) {
    // Using the key shows now whether it is a good one.
    CryptoUtil.encrypt('');
  } else if (sessionStore?.shared) {
    throw new SetupError(
      'STRIPES_KEYS_REQUIRED',
      `The session store is shared, but each node would make up a key of its own and refuse the others' forms and links. Pass \`keys\`, or set ${CryptoUtil.CONFIG_ENCRYPTION_KEY}.`,
    );
  }
  return CryptoUtil;
}
