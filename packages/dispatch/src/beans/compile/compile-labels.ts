import type { Languages } from '../../messages/languages.js';
import { SetupError } from '../../setup-error.js';
import type { BeanClass } from '../action-bean.js';
import type { Declarations } from '../decorators/declarations.js';
import type { HandlerPlan, LabelTable } from '../plan.js';

/** Browsers rewrite line breaks, and editors differ in how they compose accents. */
export function plainLabel(text: string): string {
  return text.normalize().replace(/\s+/g, ' ').trim();
}

/** One table serves all locales, since a visitor's language can change between drawing a form and sending it. */
export function compileLabels(
  type: BeanClass,
  declarations: Declarations,
  byEvent: ReadonlyMap<string, HandlerPlan>,
  languages: Languages,
): LabelTable | undefined {
  const buttons = declarations.of('DispatchMethod');
  if (buttons.length === 0) return undefined;
  const { parameter } = declarations.on(undefined, 'Controller')!;
  if (declarations.on(parameter, 'Validate') || [...byEvent.values()].some(({ name }) => name === parameter)) {
    throw new SetupError(
      'STRIPES_DUPLICATE_EVENT',
      `The parameter "${parameter}" of ${type.name} would carry a button's label and also name a field or an event. Give @Controller another \`parameter\`.`,
    );
  }

  const handlers = new Map<string, HandlerPlan>();
  for (const { member, options } of buttons) {
    const handler = byEvent.get(member!)!;
    for (const { locale, translator } of languages.all) {
      const label = translator.has(options.key) ? plainLabel(translator.translate(options.key)) : '';
      if (label === '') {
        throw new SetupError(
          'STRIPES_MISSING_LABEL',
          `@DispatchMethod on ${handler.owner} has the key "${options.key}", which has no text in ${locale}. Add it to \`messages\`.`,
        );
      }
      const rival = handlers.get(label) ?? handler;
      if (rival !== handler) {
        throw new SetupError(
          'STRIPES_DUPLICATE_LABEL',
          `The label "${label}" (${locale}) would pick both ${rival.owner} and ${handler.owner}. Reword one in \`messages\`.`,
        );
      }
      handlers.set(label, handler);
    }
  }
  return { parameter, handlers };
}
