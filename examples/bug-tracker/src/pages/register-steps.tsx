import { formFor, Link, type ActionBeanContext, type Child } from '@stripes/dispatch';
import { LoginAction } from '../actions/login.js';
import type { RegisterAction } from '../actions/register.js';
import { ACCENTS } from '../store/user-styles.js';
import { Layout } from './layout.js';
import { T } from './text.js';

const { Form, Field, Radio, Errors, Submit } = formFor<RegisterAction>();

export function ProfileStep() {
  return (
    <Step number={1}>
      <Field name="name" autocomplete="name" />
      <Field name="username" autocomplete="username" autocapitalize="none" />
      <fieldset>
        <legend>
          <T id="accent" />
        </legend>
        {ACCENTS.map((accent) => (
          <label class={`choice ${accent}`}>
            <Radio name="accent" value={accent} /> <T id={`accent.${accent}`} />
          </label>
        ))}
        <Errors field="accent" />
      </fieldset>
      <div class="buttons">
        <Submit event="next" class="primary">
          <T id="register.next" />
        </Submit>
      </div>
    </Step>
  );
}

export function PasswordStep({ username }: { username: string }) {
  return (
    <Step number={2}>
      <Errors field="username" class="errors" role="alert" />
      {/* Not sent: it tells a password manager whose password this is. */}
      <input hidden autocomplete="username" value={username} />
      <Field name="password" type="password" autocomplete="new-password" hint={<T id="password.hint" />} />
      <Field name="confirmation" type="password" autocomplete="new-password" />
      <div class="buttons">
        <Submit event="finish" class="primary">
          <T id="register.finish" />
        </Submit>
        <Submit event="profile">
          <T id="register.back" />
        </Submit>
      </div>
    </Step>
  );
}

function Step({ number, children }: { number: 1 | 2; children?: Child }, context: ActionBeanContext) {
  return (
    <Layout title={context.translate('register.title')} narrow>
      <Form class="card" live>
        <ol class="steps">
          <li aria-current={number === 1 ? 'step' : undefined}>
            <T id="register.profile" />
          </li>
          <li aria-current={number === 2 ? 'step' : undefined}>
            <T id="password" />
          </li>
        </ol>
        {children}
      </Form>
      <p class="aside">
        <T id="register.haveAccount" />{' '}
        <Link to={LoginAction}>
          <T id="login.title" />
        </Link>
      </p>
    </Layout>
  );
}
