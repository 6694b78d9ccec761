import { Link, formFor, type ActionBean, type ActionBeanContext, type Child } from '@stripes/dispatch';

const { Messages } = formFor<ActionBean>();

export function Layout({ title, children }: { title: string; children?: Child }, context: ActionBeanContext) {
  return (
    <html lang={context.locale}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href={context.asset('app.css')} />
      </head>
      <body>
        <header>
          <Link to="/">My app</Link>
        </header>
        <main>
          <h1>{title}</h1>
          <Messages />
          {children}
        </main>
      </body>
    </html>
  );
}
