export type { ActionController, ControlledBean, ControllerHandler, Outcome } from './controllers/action-controller.js';
export { BasicController, type BasicAction } from './controllers/basic-controller.js';
export { ActionInterface, Controller, DispatchMethod, NavigateForward } from './controllers/decorators.js';
export {
  BasicLookupDispatchController,
  NavigableLookupDispatchController,
  type BasicSubmitAction,
  type NavigableSubmitAction,
} from './controllers/lookup-dispatch-controllers.js';
