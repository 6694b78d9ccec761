import { HttpError, Link, type ExceptionHandler } from '@stripes/dispatch';
import { Layout } from './layout.js';
import { T } from './text.js';

/** Gives a browser its errors in the tracker's layout. Other clients get the framework's problem document. */
export const errorPage: ExceptionHandler = (error, context) => {
  if (!context.request.headers.accept?.includes('text/html')) return undefined;
  const isMissing = context.response.statusCode === 404;
  // Only an HttpError's message is meant for the visitor.
  const reason = error instanceof HttpError ? <span lang="en">{error.message}</span> : <T id="error.unexpected" />;

  return (
    <Layout title={context.translate(isMissing ? 'error.notFound' : 'error.title')} narrow>
      <div class="card">
        <p>{isMissing ? <T id="error.gone" /> : reason}</p>
        <Link to="/" class="button">
          <T id="error.back" />
        </Link>
      </div>
    </Layout>
  );
};
