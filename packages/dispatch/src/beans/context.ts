import type { UrlBuilder } from '@stripes/url-builder';
import type { ValidationErrors } from '../binding/validation-errors.js';
import type { Cookies } from '../http/cookies.js';
import type { HttpRequest, HttpResponse } from '../http/types.js';
import type { MessageParameters } from '../messages/translator.js';
import type { Session } from '../session/index.js';
import type { ActionBean, BeanClass } from './action-bean.js';
import type { Resolution } from './resolution.js';

/**
 * What the app keeps for the length of one request. Add your own members to it.
 *
 * @example declare module '@stripes/dispatch' { interface Locals { user?: User } }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an app augments it.
export interface Locals {}

/** One request, as a bean, an interceptor, a converter or a component sees it. */
export interface ActionBeanContext {
  /** Its body has already been read, unless a `@DontBind` handler gets a type that the framework does not read. */
  readonly request: HttpRequest;
  /** Set headers or a status here, or write the whole answer and return nothing. */
  readonly response: HttpResponse;
  /** The name of the handler method, once it is known. */
  readonly eventName: string | undefined;
  /** Shared by interceptors, beans and components, also through forwards. */
  readonly locals: Locals;
  /** The pattern that the request's URL matched, such as `/invoices/{id}`. A forward does not change it. */
  readonly route: string | undefined;
  /** Random, or with `trustProxy` a well-formed `X-Request-Id`. From its first use, the framework's log entries have it. */
  readonly requestId: string;
  /** The client's address: the socket's, or with `trustProxy` that in `X-Forwarded-For`. The Fetch host has no socket. */
  readonly ip: string | undefined;
  /** The best of the app's `locales` for `Accept-Language`. Assign a tag to choose another. */
  locale: string;
  /** What is wrong with the input so far. */
  readonly validationErrors: ValidationErrors;
  /** The messages that a redirect brought here, and those added since. */
  readonly messages: readonly string[];
  /** The request's cookies, and those of the response. */
  readonly cookies: Cookies;
  /** The very text that binds: the first value that is not empty, from the path, then the query, then the body. */
  getParameter(name: string): string | undefined;
  /** Every value of a parameter, declared or not, as it was sent. */
  getParameterValues(name: string): string[];
  /** Adds a text for `<Messages />`. Before a redirect, it is shown once on the redirect's target. */
  addMessage(text: string): void;
  /** The text for a key of the app's `messages`, in this request's locale. An unknown key comes back as it is. */
  translate(key: string, parameters?: MessageParameters): string;
  /** The visitor's session. None is created until something is stored in it. */
  session(): Promise<Session>;
  /** A builder for the URL of a bean, a named route or a path, with the base path and sealed values. */
  url<Bean extends ActionBean>(target: BeanClass<Bean>): UrlBuilder<Bean>;
  url(target: string): UrlBuilder;
  /** The URL of a file in the app's `assets`, with the hash of its content. */
  asset(name: string): string;
  /** The request as a Fetch `Request`, with the exact bytes of its body. It is for a `@DontBind` handler. */
  toRequest(): Promise<Request>;
  /** Answers the validation errors with status 422: by the `@SourcePage`, or as a problem document. */
  getSourcePageResolution(): Resolution;
}

/** Turns submitted text into a value. `undefined` means that the text is not valid. */
export type Converter<T> = (text: string, context: ActionBeanContext) => T | undefined | Promise<T | undefined>;
