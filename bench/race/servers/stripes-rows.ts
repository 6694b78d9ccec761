import { serveOrders } from './stripes-orders.js';

await serveOrders({ withRows: true });
