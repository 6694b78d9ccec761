import type { AppOptions } from '@stripes/dispatch';

export default {
  locales: ['en-US', 'de-DE'],
  messages: {
    en: {
      'reply.title': 'Are you coming?',
      'reply.accepted': 'See you there, {name}.',
      'reply.declined': 'Another time, {name}.',
      'button.accept': 'Accept',
      'button.decline': 'Decline',
      'button.cancel': 'Cancel',
    },
    de: {
      'reply.title': 'Kommst du?',
      'reply.accepted': 'Bis dann, {name}.',
      'reply.declined': 'Ein andermal, {name}.',
      'button.accept': 'Zusagen',
      'button.decline': 'Absagen',
      'button.cancel': 'Abbrechen',
    },
  },
} satisfies AppOptions;
