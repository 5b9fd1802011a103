import type { ReactNode } from "react";
import type { CombinedError } from "urql";
import { ErrorNotice } from "./ErrorNotice.tsx";

interface Props {
  className?: string;
  /** The text of the submit button. */
  action: string;
  mutation: { fetching: boolean; error?: CombinedError };
  /** Gets a reader of the fields, by their names. */
  onSubmit: (text: (name: string) => string, form: HTMLFormElement) => Promise<void>;
  children: ReactNode;
}

/** A form that runs one mutation at a time, and keeps what was typed when it fails. */
export function Form({ className, action, mutation, onSubmit, children }: Props): ReactNode {
  return (
    <form
      className={className}
      onSubmit={(event) => {
        event.preventDefault();
        const fields = new FormData(event.currentTarget);
        if (mutation.fetching) return;
        void onSubmit((name) => fields.get(name) as string, event.currentTarget);
      }}
    >
      {children}
      {/* A button that is really disabled would drop the keyboard's focus. */}
      <button className="primary" aria-disabled={mutation.fetching}>
        {action}
      </button>
      {!mutation.fetching && <ErrorNotice error={mutation.error} />}
    </form>
  );
}
