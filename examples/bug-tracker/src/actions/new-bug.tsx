import {
  DefaultHandler,
  DontBind,
  HandlesEvent,
  Once,
  RedirectResolution,
  SourcePage,
  UrlBinding,
  Validate,
  formFor,
  type FileBean,
} from '@stripes/dispatch';
import { BugFields } from '../pages/bug-fields.js';
import { Layout } from '../pages/layout.js';
import { T } from '../pages/text.js';
import type { NewBug } from '../store/bugs.js';
import { BugListAction } from './bug-list.js';
import { bugRules, fileRules } from './bug-rules.js';
import { TrackerAction } from './tracker-action.js';

const { Form, Submit } = formFor<NewBugAction>();

@UrlBinding('/bugs/new')
export class NewBugAction extends TrackerAction {
  @Validate({ fields: bugRules }) bug: NewBug = { title: '', status: 'open', priority: 'normal' };
  @Validate(fileRules) files?: FileBean[];

  @HandlesEvent()
  @Once()
  async save() {
    const bug = this.bugs.add(this.bug);
    await this.attach(bug, this.files);
    this.say('new.saved', { id: bug.id });
    return new RedirectResolution(BugListAction);
  }

  @HandlesEvent()
  @DontBind()
  cancel() {
    return new RedirectResolution(BugListAction);
  }

  @DefaultHandler()
  @DontBind()
  @SourcePage()
  view() {
    return (
      <Layout title={this.context.translate('new.title')}>
        <Form class="card" live>
          <BugFields users={this.users.all()} />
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
