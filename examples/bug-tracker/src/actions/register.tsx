import {
  ActionBean,
  DefaultHandler,
  DontValidate,
  HandlesEvent,
  Inject,
  Once,
  RedirectResolution,
  SourcePage,
  UrlBinding,
  Validate,
  ValidationMethod,
  Wizard,
  type ValidationErrors,
} from '@stripes/dispatch';
import { logIn, Public } from '../access.js';
import { PasswordStep, ProfileStep } from '../pages/register-steps.js';
import { ACCENTS, type Accent, type UserStyles } from '../store/user-styles.js';
import type { Users } from '../store/users.js';
import { BugListAction } from './bug-list.js';

/** The second page carries the first one's values, sealed. Nothing is stored until `finish`. */
@Public()
@Wizard({ startEvents: ['profile'] })
@UrlBinding('/register')
export class RegisterAction extends ActionBean {
  @Inject() users!: Users;
  @Inject() userStyles!: UserStyles;

  @Validate({ required: true, maxlength: 60 }) name = '';
  @Validate({ required: true, minlength: 3, maxlength: 30, mask: /[\w.-]+/ }) username = '';
  @Validate({ required: true, oneOf: ACCENTS }) accent: Accent = 'indigo';

  @Validate({ required: true, minlength: 10, maxlength: 200, trim: false }) password = '';
  @Validate({ required: true, trim: false }) confirmation = '';

  @DefaultHandler()
  @DontValidate()
  @SourcePage()
  profile() {
    return <ProfileStep />;
  }

  @ValidationMethod({ on: ['next'] })
  checkUsername(errors: ValidationErrors) {
    if (this.users.isTaken(this.username)) errors.add('username', 'username.taken');
  }

  @HandlesEvent()
  @SourcePage({ on: ['finish'] })
  next() {
    return <PasswordStep username={this.username} />;
  }

  @ValidationMethod({ on: ['finish'] })
  checkConfirmation(errors: ValidationErrors) {
    if (this.confirmation !== this.password) errors.add('confirmation', 'confirmation.differs');
  }

  @HandlesEvent()
  @Once()
  async finish() {
    const user = await this.users.add(this.username, this.name, this.password);
    if (!user) {
      // Someone else took the name between the two pages.
      this.context.validationErrors.add('username', 'username.taken');
      return this.context.getSourcePageResolution();
    }
    await this.userStyles.create(user, this.accent);
    await logIn(this.context, user);
    this.context.addMessage(this.context.translate('register.done', { name: user.name }));
    return new RedirectResolution(BugListAction);
  }

  /** An error of the whole form means that it has expired or skipped a page, so the visitor starts again. */
  handleValidationErrors(errors: ValidationErrors) {
    const error = errors.of('').at(-1);
    if (!error) return undefined;
    this.context.addMessage(error.message);
    return new RedirectResolution(RegisterAction);
  }
}
