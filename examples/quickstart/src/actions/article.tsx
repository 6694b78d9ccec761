import { ActionBean, DefaultHandler, ErrorResolution, UrlBinding, Validate } from '@stripes/dispatch';
import { Layout } from '../layout.js';

const articles = new Map([
  ['clean-urls', { title: 'Clean URLs', text: 'The last part of this address was bound to the field articleName.' }],
  ['events', { title: 'Events', text: 'Each button of a form calls a method of the bean.' }],
]);

@UrlBinding('/articles/show/:articleName')
export class ArticleAction extends ActionBean {
  @Validate({ required: true, maxlength: 80 }) articleName = '';

  @DefaultHandler()
  view() {
    const article = articles.get(this.articleName);
    if (!article) return new ErrorResolution(404, `There is no article called "${this.articleName}".`);
    return (
      <Layout title={article.title}>
        <p>{article.text}</p>
      </Layout>
    );
  }
}
