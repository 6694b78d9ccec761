import { formFor, Link, type ActionBeanContext, type Child } from '@stripes/dispatch';
import { LanguageAction } from '../actions/language.js';
import { LogoutAction } from '../actions/logout.js';
import { UserStylesAction } from '../actions/user-styles.js';
import { LANGUAGES } from '../messages/index.js';
import { T } from './text.js';

const { Form, Hidden, Messages, Submit } = formFor<LanguageAction>();

interface LayoutProps {
  title: string;
  /** Links to put beside the heading. */
  actions?: Child;
  narrow?: boolean;
  children?: Child;
}

export function Layout({ title, actions, narrow, children }: LayoutProps, context: ActionBeanContext) {
  const { user } = context.locals;
  const ownStyles = context.url(UserStylesAction).addParameter('requestedFile', 'css/ci.css');

  return (
    <html lang={context.locale}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title} · Bug Tracker</title>
        <link rel="icon" href={context.asset('icon.svg')} />
        <link rel="stylesheet" href={context.asset('page.css')} />
        <link rel="stylesheet" href={context.asset('forms.css')} />
        <link rel="stylesheet" href={context.asset('bugs.css')} />
        {user && <link rel="stylesheet" href={ownStyles} />}
      </head>
      <body>
        <header class="masthead">
          <Link to="/" class="brand">
            <img src={context.asset('icon.svg')} alt="" width={28} height={28} /> Bug Tracker
          </Link>
          <LanguageSwitch />
          {user && (
            <Form action={LogoutAction} class="account">
              <span>{user.name}</span>
              <Submit>
                <T id="logout" />
              </Submit>
            </Form>
          )}
        </header>
        <main class={narrow ? 'narrow' : undefined}>
          <Messages />
          <div class="heading">
            <h1>{title}</h1>
            {actions}
          </div>
          {children}
        </main>
      </body>
    </html>
  );
}

function LanguageSwitch(_props: object, context: ActionBeanContext) {
  const others = Object.entries(LANGUAGES).filter(([locale]) => locale !== context.locale);
  return (
    <Form action={LanguageAction}>
      <Hidden name="returnTo" value={context.request.url} />
      {others.map(([locale, name]) => (
        <button name="locale" value={locale} lang={locale}>
          {name}
        </button>
      ))}
    </Form>
  );
}
