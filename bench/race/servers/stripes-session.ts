import { serveOrders } from './stripes-orders.js';

await serveOrders({});
