import {
  Before,
  DefaultHandler,
  DontBind,
  DontValidate,
  HandlesEvent,
  HttpError,
  Once,
  RedirectResolution,
  SourcePage,
  UrlBinding,
  Validate,
  formFor,
  type FileBean,
} from '@stripes/dispatch';
import { AttachmentList } from '../pages/attachment-list.js';
import { BugFields } from '../pages/bug-fields.js';
import { Conflict } from '../pages/conflict.js';
import { Layout } from '../pages/layout.js';
import { T } from '../pages/text.js';
import { revisionOf, type Bug } from '../store/bugs.js';
import { BugListAction } from './bug-list.js';
import { bugRules, fileRules } from './bug-rules.js';
import { TrackerAction } from './tracker-action.js';

const { Form, Hidden, Submit } = formFor<EditBugAction>();

@UrlBinding('/bugs/{bug}')
export class EditBugAction extends TrackerAction {
  /** The converter loads the record that the URL names. The form's `bug.title` and so on are then set on it. */
  @Validate({
    converter: (id, _context, { bugs }) => (/^\d+$/.test(id) ? bugs.find(Number(id)) : undefined),
    format: (bug) => String(bug.id),
    fields: bugRules,
  })
  bug!: Bug;

  @Validate(fileRules) files?: FileBean[];

  /** That of the bug as the visitor first saw it. */
  @Validate() revision?: string;
  theirs?: Bug;

  @Before({ on: ['!cancel'] })
  requireBug() {
    if (!this.bug?.id) throw new HttpError(404);
  }

  @HandlesEvent()
  @Once()
  async save() {
    this.theirs = this.bugs.conflictWith(this.bug, this.revision);
    if (this.theirs) {
      // The visitor is shown what they would replace, so their next Save goes through.
      this.revision = revisionOf(this.theirs);
      this.context.validationErrors.add('', 'conflict.bug');
      return this.context.getSourcePageResolution();
    }
    this.bugs.update([this.bug]);
    await this.attach(this.bug, this.files);
    this.say('edit.saved', { id: this.bug.id });
    return new RedirectResolution(EditBugAction).addParameter('bug', this.bug);
  }

  @HandlesEvent()
  @DontValidate({ ignoreBindingErrors: true })
  delete() {
    this.bugs.remove(this.bug.id);
    this.say('edit.deleted', { id: this.bug.id });
    return new RedirectResolution(BugListAction);
  }

  @HandlesEvent()
  @DontBind()
  cancel() {
    return new RedirectResolution(BugListAction);
  }

  @DefaultHandler()
  @DontValidate()
  @SourcePage()
  view() {
    const users = this.users.all();
    return (
      <Layout title={this.context.translate('edit.title', { id: this.bug.id })}>
        <Form class="card" live>
          <Hidden name="revision" value={this.revision ?? revisionOf(this.bug)} />
          <BugFields users={users}>
            {this.theirs && <Conflict theirs={this.theirs} mine={this.bug} users={users} />}
          </BugFields>
          <div class="buttons">
            <Submit event="save" class="primary">
              <T id="save" />
            </Submit>
            <Submit event="cancel">
              <T id="cancel" />
            </Submit>
            <Submit event="delete" class="danger">
              <T id="delete" />
            </Submit>
          </div>
        </Form>
        <AttachmentList attachments={this.attachments.of(this.bug.id)} />
      </Layout>
    );
  }
}
