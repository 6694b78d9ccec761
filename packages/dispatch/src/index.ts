export * from '@stripes/crypto';
export * from '@stripes/interceptors';
export * from '@stripes/resolver';
export * from '@stripes/streaming';
export * from '@stripes/url-builder';

export { createApp, type App, type AppServer } from './app/create-app.js';
// These take the place of the generic types of the same names in @stripes/interceptors.
export type { ExecutionContext, Interceptor } from './app/interceptor.js';
export { NameBasedActionResolver } from './app/name-based-action-resolver.js';
export type { AppConfiguration, AppOptions } from './app/options.js';
export { ActionBean, type BeanClass, type ValidationErrorHandler } from './beans/action-bean.js';
export { DontAutoLoad, StrictBinding, Wizard } from './beans/decorators/class-decorators.js';
export type { ActionBeanContext, Converter, Locals } from './beans/context.js';
export {
  DefaultHandler,
  DontBind,
  DontValidate,
  HandlesEvent,
  HttpCache,
  Once,
  SourcePage,
  type HttpMethod,
} from './beans/decorators/handler-decorators.js';
export {
  After,
  Before,
  CloseMethod,
  InitMethod,
  InterceptorRef,
  ValidationMethod,
} from './beans/decorators/hook-decorators.js';
export { ContainerBean, Inject, type Container } from './beans/decorators/injection.js';
export type { HandlerResult, Resolution } from './beans/resolution.js';
export { Validate, type ValidateOptions } from './beans/decorators/validate.js';
export type { MessageBundles } from './messages/default-messages.js';
export type { MessageParameters } from './messages/translator.js';
export type { ValidationError, ValidationErrors } from './binding/validation-errors.js';
export type { FieldName } from './html/forms/field-name.js';
export { formFor, type FormComponents } from './html/forms/form-for.js';
export { createElement, Fragment, type JSX } from './html/jsx.js';
export { Link } from './html/link.js';
export { raw, type Child, type Component, type RawHtml } from './html/node.js';
export type { FileBean } from './http/body/index.js';
export type { CookieOptions, Cookies } from './http/cookies.js';
export { HttpError } from './http/http-error.js';
export type { Limits } from './http/limits.js';
export type { HttpRequest, HttpResponse } from './http/types.js';
export type { ExceptionHandler } from './lifecycle/failure.js';
export type { Logger } from './logger.js';
export { ErrorResolution } from './resolutions/error-resolution.js';
export { ForwardResolution } from './resolutions/forward-resolution.js';
export { JsonResolution } from './resolutions/json-resolution.js';
export { RedirectResolution } from './resolutions/redirect-resolution.js';
export { MemorySessionStore, type Session, type SessionStore } from './session/index.js';
