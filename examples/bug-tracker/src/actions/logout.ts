import { ActionBean, DefaultHandler, RedirectResolution, UrlBinding } from '@stripes/dispatch';
import { Public } from '../access.js';
import { LoginAction } from './login.js';

@Public()
@UrlBinding('/logout')
export class LogoutAction extends ActionBean {
  @DefaultHandler({ methods: ['POST'] })
  async logOut() {
    (await this.context.session()).destroy();
    return new RedirectResolution(LoginAction);
  }
}
