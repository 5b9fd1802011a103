import { type DocumentNode, Lexer, type ParseOptions, Source, TokenKind } from "graphql";
import type { Limits } from "../../model/config/limits.ts";
import { checkNesting } from "./checkDocument.ts";
import { checkInputDepth } from "./checkInputs.ts";
import { overLimit } from "./overLimit.ts";

/**
 * To give an error its line, graphql scans the text once for each node that the error points at.
 * Past these sizes that could take seconds, so errors go without `locations`.
 */
const LOCATED = { characters: 20_000, tokensTimesLines: 1_000_000 };

type Parse = (source: Source, options?: ParseOptions) => DocumentNode;

/**
 * Parses a document after checking its token count and nesting with the lexer alone. The parser
 * recurses, so deep nesting would overflow the stack.
 */
export function parseWithinLimits(
  parse: Parse,
  text: string | Source,
  options: ParseOptions | undefined,
  limits: Limits,
): DocumentNode {
  const source = typeof text === "string" ? new Source(text) : text;
  const lexer = new Lexer(source);
  let tokens = 0;
  let parentheses = 0;
  let inputDepth = 0;
  let nesting = 0;

  for (let { kind } = lexer.advance(); kind !== TokenKind.EOF; { kind } = lexer.advance()) {
    if (++tokens > limits.maxTokens) {
      const message = `The document is over the limit of ${limits.maxTokens} tokens. Send large inputs as variables.`;
      throw overLimit("maxTokens", message);
    }
    if (kind === TokenKind.PAREN_L) parentheses++;
    else if (kind === TokenKind.PAREN_R) parentheses--;
    else if (kind === TokenKind.BRACE_L || kind === TokenKind.BRACKET_L) {
      if (parentheses > 0) checkInputDepth("An input", ++inputDepth, limits);
      else checkNesting(++nesting, limits);
    } else if (kind === TokenKind.BRACE_R || kind === TokenKind.BRACKET_R) {
      if (parentheses > 0) inputDepth--;
      else nesting--;
    }
  }

  const isLarge =
    source.body.length > LOCATED.characters || tokens * lexer.line > LOCATED.tokensTimesLines;
  return parse(source, isLarge ? { ...options, noLocation: true } : options);
}
