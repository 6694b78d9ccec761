import {
  ActionBean,
  DefaultHandler,
  ErrorResolution,
  Inject,
  StreamingResolution,
  UrlBinding,
  Validate,
} from '@stripes/dispatch';
import { Public } from '../access.js';
import type { UserStyles } from '../store/user-styles.js';

/** Public, because the log-in page would be no use as the answer to a request for a style sheet. */
@Public()
@UrlBinding('/user-styles/{requestedFile}')
export class UserStylesAction extends ActionBean {
  @Inject() userStyles!: UserStyles;

  /** The last parameter of a binding may hold slashes: `css/ci.css`. */
  @Validate() requestedFile?: string;

  @DefaultHandler({ methods: ['GET'] })
  view() {
    const { user } = this.context.locals;
    if (!user || !this.requestedFile) return new ErrorResolution(404);
    // With `root`, any path that leaves the folder is 404.
    return StreamingResolution.fromFile(this.requestedFile, { root: this.userStyles.folderOf(user) });
  }
}
