import type { ReactNode } from "react";
import { type PersonFragment, useLogoutMutation } from "../generated/hooks.ts";
import { ErrorNotice } from "../ui/ErrorNotice.tsx";
import { fullName } from "./fullName.ts";

interface Props {
  viewer: PersonFragment;
  onSignedOut: () => void;
}

export function ViewerMenu({ viewer, onSignedOut }: Props): ReactNode {
  const [{ error }, logout] = useLogoutMutation();

  async function signOut(): Promise<void> {
    if ((await logout({})).data) onSignedOut();
  }

  return (
    <>
      <div className="viewer">
        <span>{fullName(viewer)}</span>
        <button onClick={() => void signOut()}>Sign out</button>
      </div>
      <ErrorNotice error={error} />
    </>
  );
}
