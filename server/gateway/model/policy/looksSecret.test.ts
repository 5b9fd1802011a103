import { expect, test } from "vitest";
import { looksSecret } from "./looksSecret.ts";

function column(path: string, scalar = "String") {
  const [name, model = "User"] = path.split(".").reverse();
  return { name, scalar, model: { name: model } };
}

test.each(
  `password passwordHash PASSWORD_HASH password2 userpassword refresh_token accesstoken privateKey backupCodes
  credentials clientSecret APIKey twoFactorSecret Password.hash ApiKey.key`.split(/\s+/),
)("%s looks secret", (name) => expect(looksSecret(column(name))).toBe(true));

test.each(
  `token_type contentHash idempotencyKey credentialId credentialPublicKey passenger compass secretary
  tokenizer Setting.key Commit.hash`.split(/\s+/),
)("%s does not", (name) => expect(looksSecret(column(name))).toBe(false));

test("a number or an instant is no secret", () => {
  expect(looksSecret(column("tokens", "Int"))).toBe(false);
  expect(looksSecret(column("passwordChangedAt", "DateTime"))).toBe(false);
});
