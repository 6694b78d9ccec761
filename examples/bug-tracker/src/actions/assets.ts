import { ActionBean, DefaultHandler, HttpCache, StreamingResolution, UrlBinding, Validate } from '@stripes/dispatch';
import { Public } from '../access.js';

@Public()
@UrlBinding('/assets/{file}')
export class AssetsAction extends ActionBean {
  @Validate() file?: string;

  @DefaultHandler({ methods: ['GET'] })
  @HttpCache({ public: true })
  view() {
    return StreamingResolution.fromFile(this.file ?? '.', { root: new URL('../../assets', import.meta.url) });
  }
}
