import { ActionBean, RedirectResolution, SourcePage, UrlBinding, Validate, formFor } from '@stripes/dispatch';
import { BasicLookupDispatchController, Controller, DispatchMethod } from '@stripes/dispatch/controllers';
import { Layout } from '../layout.js';

const { Form, Input, Label, Errors, Submit } = formFor<ReplyAction>();

/** The controller picks a method by the pressed button's label, in English or German, and answers with its outcome. */
@UrlBinding('/reply')
@Controller(BasicLookupDispatchController, {
  outcomes: { home: () => new RedirectResolution('home') },
})
export class ReplyAction extends ActionBean {
  @Validate({ required: true, on: ['accept', 'decline'], maxlength: 40 }) name?: string;

  preBind() {
    this.name = this.context.cookies.get('name');
  }

  @DispatchMethod({ key: 'button.accept' })
  accept() {
    return this.thank('reply.accepted');
  }

  @DispatchMethod({ key: 'button.decline' })
  decline() {
    return this.thank('reply.declined');
  }

  @DispatchMethod({ key: 'button.cancel' })
  cancel() {
    return 'home';
  }

  @SourcePage()
  execute() {
    return (
      <Layout title={this.context.translate('reply.title')} lang={this.context.locale}>
        <Form>
          <Errors />
          <p>
            <Label for="name" /> <Input name="name" />
          </p>
          <Submit event="accept" /> <Submit event="decline" /> <Submit event="cancel" />
        </Form>
      </Layout>
    );
  }

  private thank(key: string) {
    this.context.cookies.set('name', this.name!);
    this.context.addMessage(this.context.translate(key, { name: this.name }));
    return 'home';
  }
}
