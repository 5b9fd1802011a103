/** What is known of the first attempt under a key. */
export type Attempt =
  | { state: "running"; requestHash: string }
  /** Its instance stopped renewing the lease, so it may or may not have written. */
  | { state: "abandoned"; requestHash: string }
  /** The response is encrypted. It is missing if it was too large, or has been evicted. */
  | { state: "finished"; requestHash: string; response: string | undefined };
