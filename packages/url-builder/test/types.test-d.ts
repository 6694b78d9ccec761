import { type MethodName, type ParameterName, UrlBinding, UrlBuilder, UrlMatcher, UrlTemplate } from '../src/index.js';

@UrlBinding('/articles/{id}')
export class Article {
  context = {};
  id = 0;
  title?: string;
  address = { city: '' };
  lines: { qty: number }[] = [];

  // The return types are inferred, so the names must be known without them.
  view() {
    return new UrlBuilder(Article).addParameter('id', this.id).setEvent('save');
  }

  save() {
    return new UrlBuilder(Article).addParameters({ id: 1 }).setEvent('view').toString();
  }
}

const url = new UrlBuilder(Article);
url.addParameter('title').addParameter('address.city', 'Oslo').addParameter('lines[0].qty', 2).setEvent(null);
url.addParameters({ id: 1, 'address.city': 'Oslo' }).addParameters(new Map([['id', 1] as const]));
// @ts-expect-error A misspelt field.
url.addParameter('idd', 1);
// @ts-expect-error A misspelt field in a record.
url.addParameters({ idd: 1 });
// @ts-expect-error A method is no parameter.
url.addParameter('save', 1);
// @ts-expect-error Nor is the context.
url.addParameter('context.locale', 1);
// @ts-expect-error A misspelt event.
url.setEvent('sav');
// @ts-expect-error A field is no event.
url.setEvent('title');

new UrlBuilder('/find').addParameter('anything', 1).addParameters(new URLSearchParams()).setEvent('any');
new UrlBuilder(new UrlTemplate('/{id}'), {
  formatters: [
    [Date, (date: Date, locale) => date.toLocaleDateString(locale)],
    [BigInt, (value: bigint) => value.toString(36)],
  ],
}).addParameters({ anything: 1 });

export const names: [ParameterName<unknown>, MethodName<unknown>, MethodName<Article>] = ['a', 'b', 'view'];
export const target: number | undefined = new UrlMatcher<number>().add('/', 1).match('/')?.target;
// @ts-expect-error A target of another type.
new UrlMatcher<number>().add('/', 'one');
