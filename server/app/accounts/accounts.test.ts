import { decodeJwt, SignJWT, UnsecuredJWT } from "jose";
import { expect, test } from "vitest";
import { describePlatform } from "../testing/describePlatform.ts";
import { hashPassword } from "./passwords.ts";
import { signingKey } from "./signingKey.ts";

const PASSWORD = "a long password";
const REGISTER = `mutation ($email: String!, $password: String = "${PASSWORD}", $lastNames: String = "Tester") {
  register(email: $email, password: $password, lastNames: $lastNames) { token user { userId email } }
}`;
const ME = "{ me { email } }";
const LOGIN = `mutation ($email: String!, $password: String = "${PASSWORD}") {
  login(email: $email, password: $password) { token user { email } }
}`;
const SIGNED_OUT = { code: "UNAUTHORIZED", message: "Must be logged in" };

describePlatform("accounts", (platform) => {
  const bearing = (token) => platform.bearing(token);
  let hashing;
  const newAccount = async () =>
    platform.newUser({ passwordHash: await (hashing ??= hashPassword(PASSWORD)) });

  test("me needs a viewer", async () => {
    expect(await platform.visitor.error(ME)).toEqual(SIGNED_OUT);
  });

  test("an address matches whatever its case and surrounding spaces", async () => {
    const { visitor } = platform;
    const { register } = await visitor.data(REGISTER, { email: " Case@Example.com " });
    expect(register.user.email).toBe("case@example.com");

    const { login } = await visitor.data(LOGIN, { email: "CASE@example.COM  " });
    expect(await bearing(login.token).data(ME)).toEqual({ me: { email: "case@example.com" } });
    expect(await visitor.error(REGISTER, { email: "cAsE@example.com" })).toMatchObject({
      code: "CONFLICT",
      fields: ["email"],
    });
  });

  test("of two who race for an address, one gets it", async () => {
    const attempt = () => platform.visitor.send(REGISTER, { email: "race@example.com" });
    const results = await Promise.all([attempt(), attempt()]);
    const outcomes = results.map(({ errors }) => errors?.[0].extensions.code ?? "registered");
    expect(outcomes.sort()).toEqual(["CONFLICT", "registered"]);
  });

  test.each([
    ["email", "no-at-sign"],
    ["password", "seven77"],
    ["lastNames", "  "],
    ["lastNames", "a\0b"],
  ])("register refuses the %s %j, and writes nothing", async (name, value) => {
    const before = await platform.db.user.count();
    const variables = { email: "valid@example.com", [name]: value };
    const { code, issues } = await platform.visitor.error(REGISTER, variables);
    expect([code, issues[0].path]).toEqual(["VALIDATION_ERROR", [name]]);
    expect(await platform.db.user.count()).toBe(before);
  });

  test("a wrong password, an unknown address and no password get one answer", async () => {
    const { email } = await newAccount();
    await platform.db.user.create({ data: { email: "no@example.com", lastNames: "N" } });
    for (const variables of [
      { email, password: "another password" },
      { email: "unknown@example.com" },
      { email: "no@example.com", password: "" },
    ]) {
      expect(await platform.visitor.error(LOGIN, variables)).toEqual({
        code: "UNAUTHORIZED",
        message: "The e-mail address or the password is wrong.",
      });
    }
  });

  test("a password matches however its accents are composed", async () => {
    const email = "accent@example.com";
    await platform.visitor.data(REGISTER, { email, password: "caf\u00e9 au lait" });
    const { login } = await platform.visitor.data(LOGIN, { email, password: "cafe\u0301 au lait" });
    expect(login.user).toEqual({ email });
  });

  test("a guest who registers keeps their work, and their guest's token ends", async () => {
    const { token, user } = await platform.visitor.does(
      "createGuest",
      { lastNames: "Guest" },
      "token user { userId isAnonymous email }",
    );
    expect(user).toMatchObject({ isAnonymous: true, email: null });
    const contentId = await bearing(token).creates({ name: "Mine" });

    const { register } = await bearing(token).data(REGISTER, { email: "guest@example.com" });
    expect(register.user.userId).toBe(user.userId);
    expect(await bearing(register.token).reads(contentId, "name owner { isAnonymous }")).toEqual({
      name: "Mine",
      owner: { isAnonymous: false },
    });
    expect((await bearing(token).error(ME)).code).toBe("UNAUTHORIZED");
  });

  test("a guest who asks for a taken address stays signed in", async () => {
    const [{ email }, guest] = [
      await platform.newUser(),
      await platform.newUser({ isAnonymous: true }),
    ];
    expect((await guest.error(REGISTER, { email })).code).toBe("CONFLICT");
    expect(await guest.data(ME)).toEqual({ me: { email: null } });
  });

  test("a new password needs the old one, and ends the other sessions", async () => {
    const user = await newAccount();
    const { login } = await platform.visitor.data(LOGIN, { email: user.email });
    const newPassword = "another password";
    expect(
      await user.fails("changePassword", { currentPassword: "guess", newPassword }),
    ).toMatchObject({
      issues: [{ path: ["currentPassword"] }],
    });
    await user.does("changePassword", { currentPassword: PASSWORD, newPassword });
    expect(await user.data(ME)).toEqual({ me: { email: user.email } });
    expect((await bearing(login.token).error(ME)).code).toBe("UNAUTHORIZED");
    expect(
      await platform.visitor.tries("login", { email: user.email, password: newPassword }),
    ).toBe("OK");
  });

  test("a user edits their own profile, and no one else's", async () => {
    const [user, other] = [await platform.newUser(), await platform.newUser()];
    const args = { userId: user.userId, data: { lastNames: " New ", isAuthor: true } };
    expect(await user.does("updateUser", args, "lastNames isAuthor")).toEqual({
      lastNames: "New",
      isAuthor: true,
    });
    expect(await other.tries("updateUser", args)).toBe("FORBIDDEN");
  });

  test("only an administrator appoints an editor, and never themselves", async () => {
    const [admin, user] = [await platform.newUser({ isAdmin: true }), await platform.newUser()];
    const { email, userId } = user;
    expect(await user.tries("appointEditor", { email })).toBe("FORBIDDEN");
    expect(await user.tries("updateUser", { userId, data: { isEditor: true } })).toBe(
      "VALIDATION_ERROR",
    );
    expect(await admin.tries("appointEditor", { email: admin.email })).toBe("FORBIDDEN");
    expect((await user.error("{ editors { userId } }")).code).toBe("FORBIDDEN");

    // The address is private, though the row was read around the guard.
    expect(await admin.does("appointEditor", { email }, "email")).toEqual({ email: null });
    expect((await admin.data("{ editors { userId } }")).editors).toEqual([{ userId }]);
    expect(await user.data("{ me { isEditor } }")).toEqual({ me: { isEditor: true } });
    expect(await user.tries("dismissEditor", { userId })).toBe("FORBIDDEN");
    await admin.does("dismissEditor", { userId });
    expect((await user.error("{ libraryQueue { totalCount } }")).code).toBe("FORBIDDEN");
  });

  test("the schema has no hash and no session row", async () => {
    const { __schema } = await platform.visitor.data(`{ __schema {
      types { name fields { name } inputFields { name } enumValues { name } }
    } }`);
    expect(JSON.stringify(__schema)).not.toMatch(/hash|LoginSession|sessionId/i);
  });

  test("logout revokes that token, and leaves the user's others", async () => {
    const user = await newAccount();
    const { login } = await platform.visitor.data(LOGIN, { email: user.email });
    const { data, headers } = await user.send("mutation { logout }");
    expect(data).toEqual({ logout: true });
    expect(headers.get("set-cookie")).toMatch(/^trellis_session=; .*Max-Age=0/);
    expect((await user.error(ME)).code).toBe("UNAUTHORIZED");
    // A stale cookie must not get in the way of signing in again.
    const browser = platform.client({ cookie: `trellis_session=${user.token}` });
    expect(await browser.data("mutation { logout }")).toEqual({ logout: false });
    expect(await bearing(login.token).data(ME)).toEqual({ me: { email: user.email } });
  });

  test("a token that is expired, unsigned, signed by another or malformed is refused", async () => {
    const { token, email } = await platform.newUser();
    const claims = decodeJwt(token);
    const key = new TextEncoder().encode(signingKey());
    const sign = (payload, key) =>
      new SignJWT(payload).setProtectedHeader({ alg: "HS256" }).sign(key);
    expect(await bearing(await sign(claims, key)).data(ME)).toEqual({ me: { email } });
    for (const bad of [
      await sign({ ...claims, exp: 1 }, key),
      await sign(claims, new Uint8Array(32)),
      new UnsecuredJWT(claims).encode(),
      "nonsense",
    ]) {
      expect((await bearing(bad).error(ME)).code).toBe("UNAUTHORIZED");
    }
  });

  test("the cookie is HttpOnly, and counts only from the page's own origin", async () => {
    const { email } = await newAccount();
    const { data, headers } = await platform.visitor.send(LOGIN, { email });
    const cookie = `trellis_session=${data.login.token}`;
    expect(headers.get("set-cookie")).toBe(
      `${cookie}; Path=/; Max-Age=2592000; HttpOnly; SameSite=Strict`,
    );
    const from = (more) => platform.client({ cookie: `other=1; ${cookie}`, ...more });
    for (const own of [{}, { origin: platform.origin }, { "sec-fetch-site": "same-origin" }]) {
      expect(await from(own).data(ME)).toEqual({ me: { email } });
    }
    for (const foreign of [
      { origin: "https://elsewhere.example" },
      { origin: "null" },
      { "sec-fetch-site": "cross-site" },
      { "sec-fetch-site": "same-site" },
    ]) {
      expect(await from(foreign).error(ME)).toEqual(SIGNED_OUT);
    }
  });

  test("the cookie is Secure behind a proxy that speaks HTTPS", async () => {
    const proxied = platform.client({ "x-forwarded-proto": "https" });
    const { headers } = await proxied.send('mutation { createGuest(lastNames: "G") { token } }');
    expect(headers.get("set-cookie")).toMatch(/; Secure$/);
  });
});
