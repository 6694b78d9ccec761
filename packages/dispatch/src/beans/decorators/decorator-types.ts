import type { MethodName } from '@stripes/url-builder';

/** A bean's event. A class that is only nested in beans does not know their events, so there it is any text. */
export type EventName<This> = This extends { context: unknown } ? MethodName<This> : string;

/** The events that something holds for, or with `!` before each, those that it does not hold for. */
export type EventList<This> = readonly EventName<This>[] | readonly `!${EventName<This>}`[];

// Each decorator has the standard signature, and that of `experimentalDecorators`. The compiler infers `This` from the
// first and `Target` from the second.

/** The class that a decorated member is in. */
export type Owner<This, Target> = unknown extends This ? Target : This;

/** A decorator for a method of `This`. */
export interface MethodDecorator<This = unknown, Target = unknown> {
  (target: Target, name: string, descriptor: object): void;
  (method: unknown, context: ClassMethodDecoratorContext<This>): void;
}

/** A decorator for a field, a setter or an accessor. */
export interface PropertyDecorator<This = unknown, Value = unknown, Target = unknown, Key extends string = string> {
  (target: Target, name: Key, descriptor?: object): void;
  (target: unknown, context: PropertyContext<This, Value>): void;
}

type PropertyContext<This, Value> =
  | ClassFieldDecoratorContext<This, Value>
  | ClassSetterDecoratorContext<This, Value>
  | ClassAccessorDecoratorContext<This, Value>;

/** A decorator for a class. */
export type ClassDecorator<Instance = unknown> = (
  type: abstract new (...args: never[]) => Instance,
  context?: ClassDecoratorContext,
) => void;

/** A decorator for a class or for one of its methods. */
export interface ClassOrMethodDecorator {
  (target: unknown, name: string, descriptor: object): void;
  (target: unknown, context?: ClassDecoratorContext | ClassMethodDecoratorContext): void;
}
