import { text } from 'node:stream/consumers';
import {
  ActionBean,
  CloseMethod,
  DefaultHandler,
  DontBind,
  HandlesEvent,
  JsonResolution,
  RedirectResolution,
  SourcePage,
  StreamingResolution,
  UrlBinding,
  Validate,
  formFor,
} from '@stripes/dispatch';

const { Form, Input, Messages, Submit } = formFor<Note>();

@UrlBinding('/note')
export class Note extends ActionBean {
  @Validate({ required: true, on: ['save'] }) title?: string;

  @DefaultHandler()
  @SourcePage()
  view() {
    return (
      <Form>
        <Messages />
        <Input name="title" />
        <Submit event="save">Save</Submit>
      </Form>
    );
  }

  @HandlesEvent()
  save() {
    this.context.addMessage(`Saved ${this.title}.`);
    return new RedirectResolution(Note);
  }
}

@UrlBinding('/echo/{id}')
export class Echo extends ActionBean {
  @Validate() id?: string;
  @Validate() name?: string;
  @Validate({ list: true }) tags?: string[];
  @Validate({ type: 'file', list: true }) files = [];
  @Validate({ list: true, fields: { cells: { list: true } } }) rows?: { cells?: string[] }[];

  @DefaultHandler()
  async view() {
    const files = await Promise.all(this.files.map(async (file) => [file.name, await text(file.stream())]));
    return new JsonResolution({ id: this.id, name: this.name, tags: this.tags, files });
  }
}

@UrlBinding('/letters')
export class Letters extends ActionBean {
  @DefaultHandler()
  view() {
    return new StreamingResolution('text/plain', 'abcdefghij'.repeat(1000));
  }
}

export const BEANS = [Note, Echo, Letters];

/** A bean whose handler is `handle(context)`. It binds nothing, and `closed.count` counts its finished requests. */
export function beanAt(pattern, handle, closed = { count: 0 }) {
  @UrlBinding(pattern)
  class Handler extends ActionBean {
    @DefaultHandler()
    @DontBind()
    run() {
      return handle(this.context);
    }

    @CloseMethod()
    close() {
      closed.count++;
    }
  }
  return Handler;
}

/** A download without end, which tells how much has been taken from it and whether it was closed. */
export function endless() {
  const source = { chunks: 0, closed: false, resolution: () => new StreamingResolution('text/plain', generate()) };
  async function* generate() {
    try {
      for (; ; source.chunks++) yield Buffer.alloc(64 * 1024, 'x');
    } finally {
      source.closed = true;
    }
  }
  return source;
}

export function upload(...contents) {
  const form = new FormData();
  contents.forEach((content, index) => form.append('files', new Blob([content]), `${index}.txt`));
  return form;
}
