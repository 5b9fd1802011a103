/** One statement of a migration's script. */
export interface ScriptStatement {
  /** Where it starts and ends in the script, without the comments around it. */
  start: number;
  end: number;
  text: string;
  /** Its first few words, in upper case, with one space between. */
  head: string;
}

const HEAD_WORDS = 4;

/** PostgreSQL's tokens, as far as they can hide a semicolon. Every other character is its own. */
const TOKEN = new RegExp(
  [
    String.raw`(?<blank>[ \t\n\r\f\v]+|--[^\n\r]*)`,
    String.raw`[Ee]'[^'\\]*(?:(?:\\.|'')[^'\\]*)*'`,
    String.raw`'[^']*'`,
    String.raw`"[^"]*"`,
    String.raw`(?<tag>\$(?:[A-Za-z_\x80-\uffff][\w\x80-\uffff]*)?\$).*?\k<tag>`,
    String.raw`(?<word>[A-Za-z_\x80-\uffff][\w$\x80-\uffff]*)`,
    ".",
  ].join("|"),
  "sy",
);

/** Finds the statements of a PostgreSQL script. What is malformed is left for the server to refuse. */
export function splitScript(script: string): ScriptStatement[] {
  const statements: ScriptStatement[] = [];
  let current: ScriptStatement | undefined;
  let words: string[] = [];
  let previous = "";
  let parentheses = 0;
  let isInBody = false;

  for (const { text, start, end, isWord } of tokensOf(script)) {
    if (text === ";" && parentheses === 0 && !isInBody) {
      current = undefined;
      continue;
    }
    if (!current) {
      statements.push((current = { start, end, text: "", head: "" }));
      words = [];
    }
    current.end = end;
    if (isWord && words.length < HEAD_WORDS) current.head = (words = [...words, text]).join(" ");

    if (text === "(") parentheses++;
    else if (text === ")") parentheses--;
    // A function's body may be bare statements. The END of a CASE never follows a semicolon.
    else if (text === "ATOMIC" && previous === "BEGIN") isInBody = parentheses === 0;
    else if (text === "END" && (previous === ";" || previous === "ATOMIC")) isInBody = false;
    previous = text;
  }
  for (const statement of statements) statement.text = script.slice(statement.start, statement.end);
  return statements;
}

interface Token {
  /** In upper case if it is a word. */
  text: string;
  start: number;
  end: number;
  isWord: boolean;
}

function* tokensOf(script: string): Generator<Token> {
  for (let start = 0, end: number; start < script.length; start = end) {
    const commentEnd = script.startsWith("/*", start) && endOfComment(script, start);
    if (commentEnd) {
      end = commentEnd;
      continue;
    }
    TOKEN.lastIndex = start;
    const { 0: text, groups: { blank, word } = {} } = TOKEN.exec(script)!;
    end = start + text.length;
    if (!blank) yield { text: word?.toUpperCase() ?? text, start, end, isWord: Boolean(word) };
  }
}

/** Block comments nest. Undefined if this one is never closed. */
function endOfComment(script: string, start: number): number | undefined {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  let depth = 0;
  for (const { 0: mark, index } of script.matchAll(marks)) {
    depth += mark === "/*" ? 1 : -1;
    if (depth === 0) return index + mark.length;
  }
  return undefined;
}
