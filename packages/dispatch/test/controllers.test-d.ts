// Checked by `tsc`: a line marked @ts-expect-error fails the check if it compiles.
import { ActionBean, JsonResolution, RedirectResolution, Validate, type App } from '@stripes/dispatch';
import {
  ActionInterface,
  BasicController,
  BasicLookupDispatchController,
  Controller,
  DispatchMethod,
  NavigableLookupDispatchController,
  NavigateForward,
  type ActionController,
  type ControllerHandler,
} from '@stripes/dispatch/controllers';
import { MockRoundtrip } from '@stripes/dispatch/testing';

@Controller(BasicController, {
  outcomes: {
    success: (bean) => new JsonResolution(bean.count.toFixed()),
    again: (bean) => new RedirectResolution(Good).addParameter('count', bean.count),
    // @ts-expect-error The bean has no such field.
    typo: (bean) => new JsonResolution(bean.cuont),
  },
})
export class Good extends ActionBean {
  @Validate({ type: 'integer' }) count = 0;

  async execute() {
    return 'success';
  }
}

// @ts-expect-error It has no execute.
@Controller(BasicController)
export class Lacking extends ActionBean {}

// @ts-expect-error A number is no outcome.
@Controller(BasicController)
export class Counting extends ActionBean {
  execute() {
    return 1;
  }
}

class Quiet extends ActionBean {
  preBind() {}
  execute() {}
  cancel() {}
  @DispatchMethod({ key: 'save' }) save() {}
  @NavigateForward() next() {
    return 'next';
  }
}

@Controller(NavigableLookupDispatchController)
export class Navigable extends Quiet {}

// @ts-expect-error Its methods return no outcome.
@Controller(BasicLookupDispatchController)
export class NotBasic extends Quiet {}

// @ts-expect-error It has no preBind or cancel.
@Controller(BasicLookupDispatchController)
export class NotSubmitting extends Good {}

// @ts-expect-error Date is no controller.
@Controller(Date)
export class Uncontrolled extends Good {}

interface Report {
  rows(): string[];
  title(): string;
  footer?(): string;
}

abstract class Reports implements ActionController<Report> {
  handlers(): ControllerHandler<Report>[] {
    return [{ event: 'rows', isDefault: true, handle: (bean) => new JsonResolution(bean.rows()) }];
  }
}

@ActionInterface('rows', 'title')
export class ReportController extends Reports {}

// @ts-expect-error title is left out.
@ActionInterface('rows')
export class TooFew extends Reports {}

// @ts-expect-error The interface has no such method.
@ActionInterface('rows', 'title', 'colums')
export class TooMany extends Reports {}

// @ts-expect-error It has no handlers method.
@ActionInterface()
export class NoController {}

// @ts-expect-error It is no Report.
@Controller(ReportController)
export class NoReport extends Good {}

export async function tripsAreTyped(app: App): Promise<number> {
  const roundtrip = new MockRoundtrip(app);
  // @ts-expect-error No such event.
  await roundtrip.execute(Good, { event: 'exeucte' });
  // @ts-expect-error No such field.
  await roundtrip.execute(Good, { params: { cuont: 1 } });
  const trip = await roundtrip.execute(Good, { event: 'execute', params: { count: '1' } });
  // @ts-expect-error No such field.
  await trip.submit({ params: { cuont: 1 } });
  // @ts-expect-error No such event on the other bean.
  await trip.submit({ action: Good, event: 'save' });
  (await trip.submit({ action: Navigable, event: 'save' })).bean.next();
  (await trip.follow(Navigable)).bean.next();
  await roundtrip.execute('/anywhere', { params: { anything: 1 } });
  return (await trip.submit()).bean.count + (await trip.submit({ params: { count: 2 } })).bean.count;
}
