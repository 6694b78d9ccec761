import { DefaultHandler, Link, UrlBinding, Validate } from '@stripes/dispatch';
import { BugTable } from '../pages/bug-table.js';
import { Layout } from '../pages/layout.js';
import { T } from '../pages/text.js';
import { STATUSES, type Status } from '../store/bugs.js';
import { BulkEditAction } from './bulk-edit.js';
import { NewBugAction } from './new-bug.js';
import { TrackerAction } from './tracker-action.js';

@UrlBinding('/')
export class BugListAction extends TrackerAction {
  @Validate({ oneOf: STATUSES }) status?: Status;

  @DefaultHandler({ methods: ['GET'] })
  view() {
    const bugs = this.bugs.all();
    const having = (status?: Status) => bugs.filter((bug) => !status || bug.status === status);
    const actions = (
      <>
        <Link to={BulkEditAction} class="button">
          <T id="bulk.title" />
        </Link>
        <Link to={NewBugAction} class="button primary">
          <T id="new.title" />
        </Link>
      </>
    );

    return (
      <Layout title={this.context.translate('list.title')} actions={actions}>
        <nav class="tabs" aria-label={this.context.translate('status')}>
          {[undefined, ...STATUSES].map((status) => (
            <Link
              to={BugListAction}
              params={status && { status }}
              aria-current={status === this.status ? 'page' : undefined}
            >
              <T id={`status.${status ?? 'all'}`} /> <span class="count">{having(status).length}</span>
            </Link>
          ))}
        </nav>
        <BugTable bugs={having(this.status)} users={this.users.all()} />
      </Layout>
    );
  }
}
