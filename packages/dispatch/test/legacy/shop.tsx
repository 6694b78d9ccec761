import { Column, Entity, PrimaryGeneratedColumn, type Repository } from 'typeorm';
import { ActionBean, DefaultHandler, DontValidate, HandlesEvent, Inject, RedirectResolution } from '@stripes/dispatch';
import { SourcePage, UrlBinding, Validate, formFor } from '@stripes/dispatch';

const { Form, Field, Submit } = formFor<ProductAction>();

@Entity()
export class Product {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text') @Validate({ required: true }) name = '';
  @Column('integer') @Validate({ type: 'integer', minvalue: 0 }) stock = 0;
}

@UrlBinding('/')
export class ProductAction extends ActionBean {
  @Inject() products!: Repository<Product>;
  @Validate({ type: Product }) product = new Product();

  @HandlesEvent()
  async save() {
    await this.products.save(this.product);
    return new RedirectResolution(ProductAction);
  }

  @DefaultHandler()
  @DontValidate()
  @SourcePage({ on: ['save'] })
  page() {
    return (
      <Form>
        <Field name="product.name" /> <Field name="product.stock" /> <Submit event="save">Save</Submit>
      </Form>
    );
  }
}
