import { Decimal } from "@prisma/client/runtime/client";

/** Prisma's `Decimal` holds any number of digits, but rounds its arithmetic to 20. */
export const ExactDecimal: typeof Decimal = Decimal.clone({ precision: 2000 });
