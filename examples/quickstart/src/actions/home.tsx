import { ActionBean, DefaultHandler, Link, UrlBinding, formFor } from '@stripes/dispatch';
import { Layout } from '../layout.js';
import { ArticleAction } from './article.js';
import { CalculatorAction } from './calculator.js';
import { LogoAction } from './logo.js';
import { ReplyAction } from './reply.js';

const { Messages } = formFor<HomeAction>();

@UrlBinding('/', { name: 'home' })
export class HomeAction extends ActionBean {
  @DefaultHandler()
  view() {
    return (
      <Layout title="Stripes quickstart">
        <Messages />
        <img src={this.context.url(LogoAction)} alt="Three stripes" width={96} height={96} />
        <ul>
          <li>
            <Link to={ArticleAction} params={{ articleName: 'clean-urls' }}>
              An article
            </Link>
            , with its name in the URL
          </li>
          <li>
            <Link to={CalculatorAction}>A calculator</Link>, with typed fields and two buttons
          </li>
          <li>
            <Link to={ReplyAction}>A reply card</Link>, run by a controller, in English or German
          </li>
        </ul>
      </Layout>
    );
  }
}
