/** Records whether an operation wrote to the database. */
export class WriteFlags {
  /** Whether a write was begun, even if it was then rolled back. */
  hasWritten = false;
  /** Whether a write got as far as its `COMMIT`, and so may have taken effect. */
  hasCommitted = false;
}
