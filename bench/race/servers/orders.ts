// The data of the logged-in workloads: each visitor edits an order of their own.

export const STATUSES = ['draft', 'placed', 'paid', 'shipped', 'closed'] as const;

export interface Order {
  customer: string;
  email: string;
  due: string;
  status: (typeof STATUSES)[number];
  note: string;
  urgent: boolean;
  lines: { item: string; quantity: number; price: string }[];
}

export const orders = new Map<number, Order>(
  Array.from({ length: 256 }, (_, index) => [
    index + 1,
    {
      customer: `King & Sons ${index + 1}`,
      email: `buyer${index + 1}@example.org`,
      due: '2027-03-14',
      status: 'placed',
      note: 'Ring twice. Leave it with the "porter" if nobody is in.',
      urgent: true,
      lines: Array.from({ length: 5 }, (_, row) => ({ item: `Bolt M${row + 3}`, quantity: row + 1, price: '12.50' })),
    },
  ]),
);

export const SECRET = 'a text key that only this benchmark uses';
