export interface Product {
  sku: string;
  name: string;
  /** In cents. */
  price: number;
  currency: string;
}

export const SHOP_CURRENCY = 'USD';

export const PRODUCTS: readonly Product[] = [
  { sku: 'house-blend', name: 'House blend, 500 g', price: 1800 },
  { sku: 'pour-over-set', name: 'Pour-over set', price: 4200 },
  { sku: 'gooseneck-kettle', name: 'Gooseneck kettle', price: 8000 },
  { sku: 'burr-grinder', name: 'Burr grinder', price: 24_000 },
  { sku: 'espresso-machine', name: 'Espresso machine', price: 90_000 },
].map((product) => ({ ...product, currency: SHOP_CURRENCY }));

export interface OrderItem {
  sku: string;
  quantity: number;
}

export function productOf(sku: string): Product | undefined {
  return PRODUCTS.find((product) => product.sku === sku);
}

/** Prices come from here, never from the caller. */
export function totalOf(items: readonly OrderItem[]): number {
  return items.reduce((sum, { sku, quantity }) => sum + (productOf(sku)?.price ?? 0) * quantity, 0);
}
