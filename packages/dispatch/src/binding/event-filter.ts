import { SetupError } from '../setup-error.js';

export type EventFilter = (event: string) => boolean;

const everyEvent: EventFilter = () => true;

/** Compiles an `on` list. Given the bean's `events`, a name that is not among them is refused. */
export function compileEventFilter(
  on: readonly string[] | undefined,
  owner: string,
  events: ReadonlySet<string> | undefined,
): EventFilter {
  if (on === undefined) return everyEvent;
  if (!Array.isArray(on) || on.length === 0) {
    throw new SetupError('STRIPES_INVALID_ON', `\`on\` of ${owner} lists no event. Give an array, or leave it out.`);
  }
  const negated = (on as string[]).filter((entry) => entry.startsWith('!')).length;
  if (negated > 0 && negated < on.length) {
    throw new SetupError(
      'STRIPES_INVALID_ON',
      `\`on\` of ${owner} mixes events and '!event's. List either those it holds for, or those it does not.`,
    );
  }
  const names = new Set<string>(on.map((entry: string) => (negated ? entry.slice(1) : entry)));
  for (const name of names) {
    if (events && !events.has(name)) throw unknownEvent(`\`on\` of ${owner}`, name, events);
  }
  return (event) => names.has(event) === (negated === 0);
}

export function unknownEvent(user: string, event: string, events: Iterable<string>): SetupError {
  return new SetupError(
    'STRIPES_UNKNOWN_EVENT',
    `${user} names "${event}", which is not a handler. Use one of ${[...events].join(', ')}, or mark it @HandlesEvent().`,
  );
}
