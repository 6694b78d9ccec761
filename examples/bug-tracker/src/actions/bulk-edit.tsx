import {
  DefaultHandler,
  DontBind,
  HandlesEvent,
  RedirectResolution,
  SourcePage,
  UrlBinding,
  Validate,
  formFor,
} from '@stripes/dispatch';
import { NotSaved } from '../pages/bug-fields.js';
import { BulkTable } from '../pages/bulk-table.js';
import { Layout } from '../pages/layout.js';
import { T } from '../pages/text.js';
import type { Bug } from '../store/bugs.js';
import { BugListAction } from './bug-list.js';
import { bugRules } from './bug-rules.js';
import { TrackerAction } from './tracker-action.js';

const { Form, Submit } = formFor<BulkEditAction>();

@UrlBinding('/bugs/bulk')
export class BulkEditAction extends TrackerAction {
  /** Bound from `rows[0].title` and so on. An index that was not sent is left undefined. */
  @Validate({ list: true, fields: { id: { type: 'integer', required: true, encrypted: true }, ...bugRules } })
  rows: (Bug | undefined)[] = [];

  @DefaultHandler()
  @DontBind()
  view() {
    this.rows = this.bugs.all();
    return this.page();
  }

  @HandlesEvent()
  save() {
    this.bugs.update(this.rows.filter((row) => row !== undefined));
    this.say('bulk.saved');
    return new RedirectResolution(BugListAction);
  }

  @HandlesEvent()
  @DontBind()
  cancel() {
    return new RedirectResolution(BugListAction);
  }

  @SourcePage()
  page() {
    return (
      <Layout title={this.context.translate('bulk.title')}>
        <Form class="card">
          <NotSaved />
          <BulkTable rows={this.rows} users={this.users.all()} />
          <div class="buttons">
            <Submit event="save" class="primary">
              <T id="save" />
            </Submit>
            <Submit event="cancel">
              <T id="cancel" />
            </Submit>
          </div>
        </Form>
      </Layout>
    );
  }
}
