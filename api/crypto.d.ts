// The public types of @stripes/crypto, for review only. Written by `npm run api:update`.

export { CryptoUtil, type CryptoUtilOptions };

declare class CryptoUtil {
  static readonly ALGORITHM = 'aes-256-gcm';
  static readonly CONFIG_ENCRYPTION_KEY = 'STRIPES_ENCRYPTION_KEY';
  constructor(options?: CryptoUtilOptions);
  static encrypt(text: string | null | undefined, options?: EncryptOptions): string;
  static decrypt(token: string | null | undefined, options?: DecryptOptions): string | null;
  static setSecretKey(key: KeyMaterial, algorithm?: string): void;
  static hasConfiguredKey(): boolean;
  encrypt(text: string | null | undefined, options?: EncryptOptions): string;
  decrypt(token: string | null | undefined, options?: DecryptOptions): string | null;
  protected getSecretKey(): KeyMaterial;
  protected getKeyMaterialFromConfig(): KeyMaterial | null | undefined;
  protected nextNonce(lengthBytes?: number): Uint8Array;
}

interface CryptoUtilOptions {
  keys?: readonly KeyMaterial[] | undefined;
  algorithm?: string | undefined;
}

// Not exported, but part of the types above.

interface DecryptOptions {
  purpose?: string | undefined;
}

interface EncryptOptions extends DecryptOptions {
  ttlSeconds?: number | undefined;
}

type KeyMaterial = string | Uint8Array | KeyObject;
