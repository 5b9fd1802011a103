import { Decimal } from "@prisma/client/runtime/client";

/**
 * A `Decimal` for exact arithmetic. Prisma's holds any number of digits, but rounds results to 20.
 */
export const ExactDecimal: typeof Decimal = Decimal.clone({ precision: 2000 });
