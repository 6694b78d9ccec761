import type { MethodName } from '@stripes/url-builder';

/** A bean's event. A class that is only nested in beans does not know their events, so there it is any text. */
export type EventName<This> = This extends { context: unknown } ? MethodName<This> : string;

/** The events that something holds for, or with `!` before each, those that it does not hold for. */
export type EventList<This> = readonly EventName<This>[] | readonly `!${EventName<This>}`[];

/** A decorator for a method of `This`. */
export type MethodDecorator<This = unknown> = (method: unknown, context: ClassMethodDecoratorContext<This>) => void;

/** A decorator for a class. */
export type ClassDecorator<Instance = unknown> = (
  type: abstract new (...args: never[]) => Instance,
  context: ClassDecoratorContext,
) => void;

/** A decorator for a class or for one of its methods. */
export type ClassOrMethodDecorator = (
  target: unknown,
  context: ClassDecoratorContext | ClassMethodDecoratorContext,
) => void;
