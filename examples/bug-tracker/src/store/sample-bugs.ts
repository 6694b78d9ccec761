import type { NewBug } from './bugs.js';

const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);

export const SAMPLE_BUGS: NewBug[] = [
  {
    title: 'The footer still shows last year',
    description: 'The year is written into the template.',
    status: 'fixed',
    priority: 'low',
    estimateHours: '0.25',
  },
  {
    title: 'Search finds nothing for words with an umlaut',
    description: 'Searching for "Größe" gives no results, while "Groesse" gives twelve.',
    status: 'open',
    priority: 'normal',
    dueOn: inDays(21),
    estimateHours: '6',
  },
  {
    title: 'The CSV export drops its last row',
    description: 'Export 100 orders and open the file: it has 99.',
    status: 'started',
    priority: 'normal',
    dueOn: inDays(10),
    estimateHours: '1.5',
  },
  {
    title: 'The menu cannot be closed with the keyboard',
    description: 'Escape does nothing, and Tab never leaves the menu.',
    status: 'open',
    priority: 'low',
    estimateHours: '2',
  },
  {
    title: 'A double click on Pay charges the card twice',
    description: 'Two payments are taken for one order.',
    steps: ['Put anything in the basket.', 'Go to the checkout.', 'Click Pay twice, quickly.'],
    status: 'started',
    priority: 'high',
    dueOn: inDays(3),
    estimateHours: '4.5',
    blocksRelease: true,
  },
];
