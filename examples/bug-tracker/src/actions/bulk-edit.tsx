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
import { revisionOf, type Bug } from '../store/bugs.js';
import { BugListAction } from './bug-list.js';
import { bugRules } from './bug-rules.js';
import { TrackerAction } from './tracker-action.js';

const { Form, Hidden, Submit } = formFor<BulkEditAction>();

@UrlBinding('/bugs/bulk')
export class BulkEditAction extends TrackerAction {
  /** Bound from `rows[0].title` and so on. An index that was not sent is left undefined. */
  @Validate({ list: true, fields: { id: { type: 'integer', required: true, encrypted: true }, ...bugRules } })
  rows: (Bug | undefined)[] = [];

  /** Those of the bugs as the visitor first saw them, by id. */
  @Validate({ map: true }) revisions = new Map<string, string>();
  theirs = new Map<number, Bug>();

  @DefaultHandler()
  @DontBind()
  view() {
    const bugs = (this.rows = this.bugs.all());
    this.revisions = new Map(bugs.map((bug) => [String(bug.id), revisionOf(bug)]));
    return this.page();
  }

  @HandlesEvent()
  save() {
    const errors = this.context.validationErrors;
    for (const [index, row] of this.rows.entries()) {
      const theirs = row && this.bugs.conflictWith(row, this.revisions.get(String(row.id)));
      if (!theirs) continue;
      this.theirs.set(row.id, theirs);
      this.revisions.set(String(row.id), revisionOf(theirs));
      errors.add(`rows[${index}].title`, 'conflict.row', { id: row.id });
    }
    if (errors.size > 0) return this.context.getSourcePageResolution();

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
        <Form class="card" live>
          <NotSaved />
          {Array.from(this.revisions, ([id, revision]) => (
            <Hidden name={`revisions['${id}']`} value={revision} />
          ))}
          <BulkTable rows={this.rows} theirs={this.theirs} users={this.users.all()} />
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
