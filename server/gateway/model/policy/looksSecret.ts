import type { Column } from "../datamodel/Datamodel.ts";

const SECRET =
  /\b(pass(word|wd|phrase|code)?|pwd|credential|salt|t?otp|jwt|encrypted|hashed|(private|api|access|signing|encryption|license|session) key|key hash|(backup|recovery|reset|verification) code)s?\b/;
/** Words that still mean a secret when a name runs them together, as in `accesstoken`. */
const RUN_TOGETHER = /(password|secret|token|apikey|privatekey)(hash|key)?s?\b/;
/** `token_type` and `credentialId` say something about a secret without being one. */
const ABOUT_A_SECRET = /\b(id|type|name|status|method|prefix|provider|scope|public key)s?$/;
/** Names that mean little without their model's: `Password.hash`, `ApiKey.key`. */
const GENERIC = /^(hash|key|value|code)$/;

/**
 * Guesses from its name whether a column is secret. It can miss some, so production needs a config.
 */
export function looksSecret(column: Column): boolean {
  if (!["String", "Bytes", "UUID", "JSON"].includes(column.scalar)) return false;
  const own = words(column.name);
  const phrase = GENERIC.test(own) ? `${words(column.model.name)} ${own}` : own;
  return (SECRET.test(phrase) || RUN_TOGETHER.test(phrase)) && !ABOUT_A_SECRET.test(phrase);
}

function words(name: string): string {
  return name
    .replace(/([a-z\d])(?=[A-Z])|([A-Z])(?=[A-Z][a-z]{2})|([a-z])(?=\d)/g, "$& ")
    .replace(/_+/g, " ")
    .toLowerCase();
}
