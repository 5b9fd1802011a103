import { type ReactNode, useState } from "react";
import { RegisterForm } from "./RegisterForm.tsx";
import { SignInForm } from "./SignInForm.tsx";

export function AccountForm({ onSignedIn }: { onSignedIn: () => void }): ReactNode {
  const [isNew, setIsNew] = useState(false);
  return (
    <section className="panel" aria-labelledby="account">
      <h2 id="account">{isNew ? "Create an account" : "Sign in"}</h2>
      {isNew ? <RegisterForm onSignedIn={onSignedIn} /> : <SignInForm onSignedIn={onSignedIn} />}
      <p className="aside">
        {isNew ? "Have an account?" : "New here?"}{" "}
        <button className="link" onClick={() => setIsNew(!isNew)}>
          {isNew ? "Sign in" : "Create an account"}
        </button>
      </p>
    </section>
  );
}
