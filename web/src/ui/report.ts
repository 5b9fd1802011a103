import { notifications } from "@mantine/notifications";
import type { CombinedError } from "urql";
import { errorMessage } from "../api/errors.ts";

/**
 * Announces how a mutation went, where it has no form to show an error in. True if it worked.
 *
 * @example
 * if (report(await restore({ contentId }), "Restored")) close();
 */
export function report({ error }: { error?: CombinedError }, success?: string): boolean {
  if (error) notifications.show({ color: "red", message: errorMessage(error) });
  else if (success) announce(success);
  return !error;
}

export function announce(message: string): void {
  notifications.show({ message, role: "status" });
}
