import {
  ActionBean,
  DefaultHandler,
  HandlesEvent,
  Inject,
  Link,
  RedirectResolution,
  SourcePage,
  UrlBinding,
  Validate,
  formFor,
} from '@stripes/dispatch';
import { localPath, logIn, Public } from '../access.js';
import { Layout } from '../pages/layout.js';
import { T } from '../pages/text.js';
import type { Users } from '../store/users.js';
import { RegisterAction } from './register.js';

const { Form, Field, Hidden, Errors, Submit } = formFor<LoginAction>();

@Public()
@UrlBinding('/login')
export class LoginAction extends ActionBean {
  @Inject() users!: Users;

  @Validate({ required: true, on: ['logIn'] }) username = '';
  @Validate({ required: true, on: ['logIn'], trim: false }) password = '';
  @Validate() returnTo?: string;

  @HandlesEvent()
  async logIn() {
    const user = await this.users.authenticate(this.username, this.password);
    if (!user) {
      this.context.validationErrors.add('', 'login.refused');
      return this.context.getSourcePageResolution();
    }
    await logIn(this.context, user);
    return new RedirectResolution(localPath(this.returnTo));
  }

  @DefaultHandler()
  @SourcePage()
  view() {
    return (
      <Layout title={this.context.translate('login.title')} narrow>
        <Form class="card">
          <Errors field="" class="errors" role="alert" />
          <Hidden name="returnTo" />
          <Field name="username" autocomplete="username" autocapitalize="none" />
          <Field name="password" type="password" autocomplete="current-password" />
          <div class="buttons">
            <Submit event="logIn" class="primary">
              <T id="login.title" />
            </Submit>
          </div>
        </Form>
        <p class="aside">
          <T id="login.noAccount" />{' '}
          <Link to={RegisterAction}>
            <T id="register.title" />
          </Link>
        </p>
      </Layout>
    );
  }
}
