import {
  Before,
  DefaultHandler,
  HandlesEvent,
  HttpCache,
  HttpError,
  RedirectResolution,
  StreamingResolution,
  UrlBinding,
  Validate,
} from '@stripes/dispatch';
import type { Attachment } from '../store/attachments.js';
import { EditBugAction } from './edit-bug.js';
import { TrackerAction } from './tracker-action.js';

@UrlBinding('/attachments/{attachment}/{$event}')
export class AttachmentAction extends TrackerAction {
  @Validate({
    converter: (id, _context, { attachments }) => attachments.find(id),
    format: (attachment) => attachment.id,
  })
  attachment!: Attachment;

  @Before()
  requireAttachment() {
    if (!this.attachment) throw new HttpError(404);
  }

  @DefaultHandler({ methods: ['GET'] })
  download() {
    return this.send('application/octet-stream');
  }

  @HandlesEvent({ methods: ['GET'] })
  @HttpCache({ maxAgeSeconds: 86_400, immutable: true })
  image() {
    const { imageType } = this.attachment;
    if (!imageType) throw new HttpError(404);
    return this.send(imageType).setAttachment(false);
  }

  @HandlesEvent()
  remove() {
    this.attachments.remove(this.attachment);
    this.say('attachments.removed', { name: this.attachment.name });
    return new RedirectResolution(EditBugAction).addParameter('bug', String(this.attachment.bugId));
  }

  private send(type: string) {
    const { attachment } = this;
    return new StreamingResolution(type, this.attachments.bytesOf(attachment))
      .setFilename(attachment.name)
      .setETag(attachment.id);
  }
}
