import { decodeJwt, SignJWT, UnsecuredJWT } from "jose";
import { expect, test } from "vitest";
import { describePlatform, PASSWORD, REGISTER } from "../testing/describePlatform.ts";
import { signingKey } from "./signingKey.ts";

const ME = "{ me { email } }";
const LOGIN = `mutation ($email: String!, $password: String = "${PASSWORD}") {
  login(email: $email, password: $password) { token user { email } }
}`;
const SIGNED_OUT = { code: "UNAUTHORIZED", message: "Must be logged in" };

describePlatform("accounts", (platform) => {
  const bearing = (token) => platform.client({ authorization: `Bearer ${token}` });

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
    const { email } = await platform.newUser();
    await platform.db.$unguarded.user.create({ data: { email: "no@example.com", lastNames: "N" } });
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

  test("only the user reads their private fields, or finds themselves by them", async () => {
    const [user, other] = [await platform.newUser(), await platform.newUser()];
    const query = `query ($userId: UUID!, $email: String!) {
      user(userId: $userId) { lastNames email isAuthor isEditor }
      users(where: { email: { equals: $email } }) { totalCount }
      userByEmail(email: $email) { lastNames }
    }`;
    const variables = { userId: user.userId, email: user.email };
    expect(await user.data(query, variables)).toEqual({
      user: { lastNames: "Tester", email: user.email, isAuthor: false, isEditor: false },
      users: { totalCount: 1 },
      userByEmail: { lastNames: "Tester" },
    });
    for (const stranger of [other, platform.visitor]) {
      expect(await stranger.data(query, variables)).toEqual({
        user: { lastNames: "Tester", email: null, isAuthor: null, isEditor: null },
        users: { totalCount: 0 },
        userByEmail: null,
      });
    }
  });

  test("the schema has no hash and no session row", async () => {
    const { __schema } = await platform.visitor.data(`{ __schema {
      types { name fields { name } inputFields { name } enumValues { name } }
    } }`);
    expect(JSON.stringify(__schema)).not.toMatch(/hash|LoginSession|sessionId/i);
  });

  test("logout revokes that token, and leaves the user's others", async () => {
    const user = await platform.newUser();
    const { login } = await platform.visitor.data(LOGIN, { email: user.email });
    const { data, headers } = await user.send("mutation { logout }");
    expect(data).toEqual({ logout: true });
    expect(headers.get("set-cookie")).toMatch(/^trellis_session=; .*Max-Age=0/);
    expect(await user.error(ME)).toEqual(SIGNED_OUT);
    expect(await user.data("mutation { logout }")).toEqual({ logout: false });
    expect(await bearing(login.token).data(ME)).toEqual({ me: { email: user.email } });
  });

  test("a token that is expired, unsigned, signed by another or malformed is no viewer", async () => {
    const { token, email } = await platform.newUser();
    const claims = decodeJwt(token);
    const sign = (payload, key) =>
      new SignJWT(payload).setProtectedHeader({ alg: "HS256" }).sign(key);
    expect(await bearing(await sign(claims, signingKey())).data(ME)).toEqual({ me: { email } });
    for (const bad of [
      await sign({ ...claims, exp: 1 }, signingKey()),
      await sign(claims, new Uint8Array(32)),
      new UnsecuredJWT(claims).encode(),
      "nonsense",
    ]) {
      expect(await bearing(bad).error(ME)).toEqual(SIGNED_OUT);
    }
  });

  test("the cookie is HttpOnly, and counts only from the page's own origin", async () => {
    const { email } = await platform.newUser();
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
    const { headers } = await proxied.send(REGISTER, { email: "secure@example.com" });
    expect(headers.get("set-cookie")).toMatch(/; Secure$/);
  });
});
