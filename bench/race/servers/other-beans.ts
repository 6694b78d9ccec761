import { ActionBean, DefaultHandler, JsonResolution, UrlBinding, Validate } from '@stripes/dispatch';
import { otherRoutes } from './shared.js';

export const otherBeans = otherRoutes.map((pattern) => {
  @UrlBinding(pattern)
  class OtherAction extends ActionBean {
    @Validate() id?: string;

    @DefaultHandler()
    view() {
      return new JsonResolution({ other: true });
    }
  }
  return OtherAction;
});
