import { ActionBean, DefaultHandler, HttpCache, StreamingResolution, UrlBinding } from '@stripes/dispatch';

@UrlBinding('/logo')
export class LogoAction extends ActionBean {
  @DefaultHandler()
  @HttpCache({ maxAgeSeconds: 86_400, public: true }) // sends Cache-Control and Expires
  view() {
    return StreamingResolution.fromFile(new URL('../logo.png', import.meta.url))
      .setFilename('stripes.png')
      .setAttachment(false);
  }
}
