import { formFor, Link, type ActionBeanContext } from '@stripes/dispatch';
import { AttachmentAction } from '../actions/attachment.js';
import type { Attachment } from '../store/attachments.js';
import { T } from './text.js';

const { Form, Submit } = formFor<AttachmentAction>();

export function AttachmentList({ attachments }: { attachments: Attachment[] }) {
  return (
    attachments.length > 0 && (
      <section>
        <h2>
          <T id="attachments" />
        </h2>
        <ul class="attachments">
          {attachments.map((attachment) => (
            <Item attachment={attachment} />
          ))}
        </ul>
      </section>
    )
  );
}

function Item({ attachment }: { attachment: Attachment }, context: ActionBeanContext) {
  const { name, imageType, sizeBytes } = attachment;
  const image = context.url(AttachmentAction).addParameter('attachment', attachment).setEvent('image');
  const kilobytes = Math.ceil(sizeBytes / 1000).toLocaleString(context.locale);

  return (
    <li class="card">
      {imageType ? (
        <a class="preview" href={image}>
          <img src={image} alt={context.translate('attachments.view', { name })} />
        </a>
      ) : (
        <div class="preview" aria-hidden="true">
          {/\.(\w{1,5})$/.exec(name)?.[1]}
        </div>
      )}
      <Link to={AttachmentAction} params={{ attachment }}>
        {name}
      </Link>
      <Form action={AttachmentAction} params={{ attachment }}>
        <span class="hint">{kilobytes} kB</span>
        <Submit event="remove" class="danger" aria-label={`${context.translate('attachments.remove')}: ${name}`}>
          <T id="attachments.remove" />
        </Submit>
      </Form>
    </li>
  );
}
