import { Eta } from 'eta';
import { products } from './shared.js';

const eta = new Eta({ autoTrim: false });

const table = eta.compile(
  '<!DOCTYPE html><html lang="en"><head><title>Products</title></head><body><h1>Products</h1><table>' +
    '<% for (const product of it.products) { %><tr><td><%= product.id %></td><td><%= product.name %></td>' +
    '<td><%= product.maker %></td><td class="number"><%= product.stock %></td></tr><% } %></table></body></html>',
);

const form = eta.compile(
  '<!DOCTYPE html><html lang="en"><head><title>Register</title></head><body><h1>Register</h1>' +
    '<form action="/register" method="post"><div class="errors" role="alert"><ul>' +
    '<% for (const [name, message] of it.errors) { %><li id="<%= name %>-error"><%= message %></li><% } %></ul></div>' +
    '<% for (const [name, label] of it.labels) { %><p><label for="<%= name %>"><%= label %></label>' +
    '<input type="text" name="<%= name %>" id="<%= name %>" required' +
    '<% if (it.errors.has(name)) { %> aria-invalid="true" aria-describedby="<%= name %>-error"<% } %>' +
    ' value="<%= it.values[name] %>"></p><% } %><button type="submit">Register</button></form></body></html>',
);

export const labels = new Map([
  ['name', 'Name'],
  ['username', 'Username'],
  ['email', 'Email'],
  ['age', 'Age'],
  ['address.city', 'City'],
  ['address.postcode', 'Postcode'],
]);

export const tablePage = (): string => eta.render(table, { products });

export const formPage = (values: unknown, errors: Map<string, string>): string =>
  eta.render(form, { labels, values, errors });
