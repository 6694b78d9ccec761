import { de } from './de.js';
import { en } from './en.js';

export type MessageKey = keyof typeof en;

export const messages = { en, de };

/** Each locale, with its language's own name. The first is the default. */
export const LANGUAGES = { 'en-US': 'English', 'de-DE': 'Deutsch' };

export const LOCALES = Object.keys(LANGUAGES);
