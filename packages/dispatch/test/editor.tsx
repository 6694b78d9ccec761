import { ActionBean, DefaultHandler, HandlesEvent, JsonResolution } from '@stripes/dispatch';
import { SourcePage, UrlBinding, Validate } from '@stripes/dispatch';

/** A bean with the field `a`, whose page is `draw`. Saving answers with its fields; `other` can be made invalid. */
export function editor(rules, initial, draw, pattern = '/edit') {
  @UrlBinding(pattern)
  class Editor extends ActionBean {
    @Validate(rules) a = structuredClone(initial);
    @Validate({ type: 'integer' }) other;
    @DefaultHandler() view() {
      return this.page();
    }
    @HandlesEvent() save() {
      return new JsonResolution({ a: this.a instanceof Map ? [...this.a] : this.a, other: this.other });
    }
    @SourcePage() page() {
      return draw(this);
    }
  }
  return Editor;
}
