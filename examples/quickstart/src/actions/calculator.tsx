import {
  ActionBean,
  DefaultHandler,
  HandlesEvent,
  SourcePage,
  UrlBinding,
  Validate,
  ValidationMethod,
  formFor,
  type ValidationErrors,
} from '@stripes/dispatch';
import { Layout } from '../layout.js';

const { Form, Input, Label, Errors, Submit } = formFor<CalculatorAction>();

@UrlBinding('/calculator')
export class CalculatorAction extends ActionBean {
  @Validate({ type: 'number', required: true, on: ['add', 'divide'] }) firstNumber?: number;
  @Validate({ type: 'number', required: true, on: ['add', 'divide'] }) secondNumber?: number;

  /** It has no @Validate, so no request can set it. */
  result?: number;

  @HandlesEvent()
  add() {
    this.result = this.firstNumber! + this.secondNumber!;
    return this.view();
  }

  @HandlesEvent()
  divide() {
    this.result = this.firstNumber! / this.secondNumber!;
    return this.view();
  }

  @ValidationMethod({ on: ['divide'] })
  refuseZero(errors: ValidationErrors) {
    if (this.secondNumber === 0) errors.add('secondNumber', 'Nothing can be divided by zero.');
  }

  @DefaultHandler()
  @SourcePage()
  view() {
    return (
      <Layout title="Calculator">
        <Form>
          <Errors />
          <p>
            <Label for="firstNumber" /> <Input name="firstNumber" />
          </p>
          <p>
            <Label for="secondNumber" /> <Input name="secondNumber" />
          </p>
          <Submit event="add">Add</Submit> <Submit event="divide">Divide</Submit>
        </Form>
        {this.result !== undefined && <p>The result is {this.result}.</p>}
      </Layout>
    );
  }
}
