import type { AddressInfo, Server } from 'node:net';

/** Every server has this many routes beside those that are timed. */
export const otherRoutes = Array.from({ length: Number(process.env.OTHER_ROUTES ?? 200) }, (_, index) =>
  index % 2 ? `/section${index}/items/:id` : `/section${index}/list`,
);

export const products = Array.from({ length: 20 }, (_, index) => ({
  id: index + 1,
  name: index % 4 ? `Product number ${index + 1}` : `Nuts & bolts <M${index + 1}>`,
  maker: index % 5 ? 'Acme Limited' : 'The "Best" Company',
  stock: index * 7,
}));

export const USERNAME = /^[a-z][a-z0-9_]{2,15}$/;
export const POSTCODE = /^\d{5}$/;

/** Tells the race where to send its requests. */
export function announce(server: Server): void {
  console.log(JSON.stringify({ url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` }));
}
