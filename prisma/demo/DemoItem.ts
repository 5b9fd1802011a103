import type { Content, Question } from "../generated/client.ts";

export type DemoQuestion = Omit<Question, "questionId" | "contentId" | "position">;

export interface DemoItem
  extends
    Pick<Content, "name" | "type">,
    Partial<Pick<Content, "visibility" | "numToSelect" | "body">> {
  questions?: DemoQuestion[];
  /** A file of this folder, which the body shows as `(IMAGE)`. */
  image?: string;
  children?: DemoItem[];
}

export function doc(name: string, body: string, ...questions: DemoQuestion[]): DemoItem {
  return { name, type: "singleDoc", body, questions };
}

export function choice(prompt: string, choices: string[], correctChoice: number): DemoQuestion {
  return { kind: "choice", prompt, choices, correctChoice, correctNumber: null, tolerance: null };
}

export function number(prompt: string, correctNumber: number, tolerance = 0): DemoQuestion {
  return { kind: "number", prompt, choices: [], correctChoice: null, correctNumber, tolerance };
}
