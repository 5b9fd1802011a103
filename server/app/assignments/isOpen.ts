import type { Assignment } from "../../../prisma/generated/client.ts";

export function isOpen({ closesAt }: Pick<Assignment, "closesAt">): boolean {
  return closesAt === null || closesAt > new Date();
}
