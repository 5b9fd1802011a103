import { useLocalStorage } from "@mantine/hooks";
import { useEffect, useEffectEvent, useState } from "react";
import type { Uuid } from "trellis-gateway/wire";
import { errorCode } from "../../api/errors.ts";
import { type AttemptQuestionFragment, useSubmitAnswerMutation } from "../../generated/hooks.ts";
import { parseNumber } from "../../questions/parseNumber.ts";
import { report } from "../../ui/report.ts";

const RETRY_MS = 5000;

export interface AnswerTarget {
  attemptId: Uuid;
  question: AttemptQuestionFragment;
  takesAnswers: boolean;
  /** The page was behind the server. */
  onRefused: () => void;
}

interface Draft {
  text: string;
  /** It was submitted, and the server has not said that it has it. */
  isWaiting: boolean;
}

interface Answer extends Draft {
  setText: (text: string) => void;
  send: () => Promise<void>;
  isSending: boolean;
  /** What is wrong with the form of the text. */
  error: string | undefined;
}

/**
 * An answer on its way. It is kept in the browser until the server has it, and sent again after a
 * lost connection. That is safe, since the server takes one answer to a question.
 */
export function useAnswer({ attemptId, question, takesAnswers, onRefused }: AnswerTarget): Answer {
  const { questionId, kind, given } = question;
  const [draft, setDraft, forget] = useLocalStorage<Draft | undefined>({
    key: `trellis:answer:${attemptId}:${questionId}`,
    getInitialValueInEffect: false,
  });
  const { text = "", isWaiting = false } = draft ?? {};
  const [{ fetching: isSending }, submitAnswer] = useSubmitAnswerMutation();
  const [error, setError] = useState<string>();
  const isAnswered = given.nodes.length > 0;

  async function send(): Promise<void> {
    if (isSending) return;
    const value = parseNumber(text);
    if (value === null) {
      return setError(kind === "choice" ? "Choose an answer." : "Type a number, like -0.5 or 3/4.");
    }
    const result = await submitAnswer({ attemptId, questionId, [kind]: value });
    if (!result.error) return;

    const code = errorCode(result.error);
    const isLost = code === undefined;
    setDraft({ text, isWaiting: isLost });
    if (isLost) return;
    // A conflict means that the server has an answer, most likely this one, whose reply was lost.
    if (code !== "CONFLICT") report(result);
    onRefused();
  }

  const resend = useEffectEvent(() => void send());
  useEffect(() => {
    if (!isWaiting || !takesAnswers) return;
    const retry = (): void => resend();
    const timer = setInterval(retry, RETRY_MS);
    addEventListener("online", retry);
    return () => {
      clearInterval(timer);
      removeEventListener("online", retry);
    };
  }, [isWaiting, takesAnswers]);

  useEffect(() => {
    if (isAnswered && draft) forget();
  }, [isAnswered, draft, forget]);

  function setText(text: string): void {
    if (isSending) return;
    setError(undefined);
    setDraft({ text, isWaiting: false });
  }

  return { text, setText, send, isSending, isWaiting, error };
}
