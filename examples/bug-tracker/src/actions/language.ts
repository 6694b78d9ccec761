import { ActionBean, DefaultHandler, RedirectResolution, UrlBinding, Validate } from '@stripes/dispatch';
import { localPath, Public } from '../access.js';
import { LOCALES } from '../messages/index.js';

const YEAR_SECONDS = 365 * 86_400;

@Public()
@UrlBinding('/language')
export class LanguageAction extends ActionBean {
  @Validate({ required: true, oneOf: LOCALES }) locale!: string;
  @Validate() returnTo?: string;

  @DefaultHandler({ methods: ['POST'] })
  choose() {
    this.context.cookies.set('locale', this.locale, { maxAgeSeconds: YEAR_SECONDS });
    return new RedirectResolution(localPath(this.returnTo));
  }
}
