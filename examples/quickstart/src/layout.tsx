import { Link, type Child } from '@stripes/dispatch';

const STYLE = `
  body { font: 1rem/1.5 system-ui, sans-serif; max-width: 36rem; margin: 2rem auto; padding: 0 1rem }
  label { display: block }
  .errors { color: #b00020 }
  [aria-invalid] { outline: 2px solid #b00020 }
`;

export function Layout({ title, lang = 'en', children }: { title: string; lang?: string; children?: Child }) {
  return (
    <html lang={lang}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        <style>{STYLE}</style>
      </head>
      <body>
        <nav>
          <Link to="home">Start</Link>
        </nav>
        <main>
          <h1>{title}</h1>
          {children}
        </main>
      </body>
    </html>
  );
}
