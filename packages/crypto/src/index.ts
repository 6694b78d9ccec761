export { CryptoUtil, type CryptoUtilOptions } from './crypto-util.js';
