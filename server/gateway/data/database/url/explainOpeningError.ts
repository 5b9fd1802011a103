import { messageOf } from "../../../errors/messageOf.ts";
import { SetupError } from "../../../errors/SetupError.ts";
import type { Provider } from "../../../model/datamodel/Datamodel.ts";
import type { DatabaseUrl } from "./DatabaseUrl.ts";

interface Remedy {
  /** Matches the error's code and message. */
  sign: RegExp;
  advice: (url: DatabaseUrl, provider: Provider) => string | undefined;
}

const ADD_TLS = "Add sslmode=verify-full, with sslrootcert=PATH if its CA is private.";

const REMEDIES: Remedy[] = [
  {
    sign: /does not support SSL|ER_SERVER_SSL_DISABLED/,
    advice: ({ tlsAskedBy }) =>
      `${tlsAskedBy} asks for TLS, and the server offers none. ` +
      "Switch it on there, or replace that with sslmode=disable.",
  },
  {
    sign: /ERR_TLS_CERT_ALTNAME_INVALID|ER_TLS_IDENTITY_ERROR/,
    advice: (_, provider) =>
      "Connect by a name that the certificate has. To check only who signed it, give the CA " +
      `with sslrootcert=PATH&sslmode=verify-ca${provider === "postgresql" ? "&uselibpqcompat=true" : ""}.`,
  },
  {
    sign: /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY)|CERT_(UNTRUSTED|SIGNATURE)|INVALID_CA/,
    advice: (url, provider) =>
      `${url.tlsAskedBy} has the server's certificate verified. ${adviseOnCa(url, provider)} To encrypt and ` +
      "verify nothing, make sslmode=no-verify the only TLS parameter: beside a stricter one, " +
      "neither it nor sslaccept=accept_invalid_certs counts.",
  },
  {
    sign: /no encryption|SSL off|(SSL|TLS).*required|connection is insecure|insecure transport/,
    advice: () => `The server may want TLS. ${ADD_TLS}`,
  },
  {
    sign: /ER_CANNOT_RETRIEVE_RSA_KEY/,
    advice: () =>
      "The account needs TLS or the server's RSA key. Add sslmode=verify-full or " +
      "cachingRsaPublicKey=PATH to the URL, or remove allowPublicKeyRetrieval=false.",
  },
  {
    sign: /ER_ACCESS_DENIED_ERROR/,
    advice({ socket, tls }) {
      if (socket && tls === false)
        return "Over a socket, a caching_sha2_password account needs TLS. Leave it to its default.";
      if (socket) return undefined;
      if (!tls) return `If the password is right, the account may have REQUIRE SSL. ${ADD_TLS}`;
      if (tls.key ?? tls.pfx) return undefined;
      return "If the password is right, the account may have REQUIRE X509. Add ssl-cert=PATH&ssl-key=PATH.";
    },
  },
  {
    sign: /client password must be a|empty password returned|password authentication failed/,
    advice: ({ password }) =>
      (password ?? process.env.PGPASSWORD)
        ? undefined
        : "The server wants a password, and the URL has none. Write it as user:password@host, or set PGPASSWORD.",
  },
];

function adviseOnCa({ tls }: DatabaseUrl, provider: Provider): string {
  const files = [(tls && tls.ca) || []].flat();
  if (files.length === 0)
    return "Give its CA's PEM file with sslrootcert=PATH, and connect by a name that the certificate has.";
  if (files.some((file) => !/-----BEGIN [\w ]*CERTIFICATE-----/.test(file.toString()))) {
    return (
      "The CA's file that was given is not a PEM certificate. If it is DER, convert it with  " +
      "openssl x509 -inform der -in FILE -out ca.pem  and give that."
    );
  }
  return (
    "The CA that was given did not sign it. Get this server's own CA, with the whole chain to its root." +
    (provider === "mysql"
      ? " On MariaDB a wrong host gives this error too, so connect by a name that the certificate has."
      : "")
  );
}

/** Names the database that did not open and, where the URL can mend that, says how. */
export function explainOpeningError(error: unknown, url: DatabaseUrl, provider: Provider): Error {
  if (error instanceof SetupError) return error;
  const message = messageOf(error);
  const { code = "" } = Object(error) as NodeJS.ErrnoException;
  const advice = REMEDIES.find(({ sign }) => sign.test(`${code} ${message}`))?.advice(
    url,
    provider,
  );
  return new SetupError(
    `Cannot open the database ${url.place}: ${message}${advice ? `\n${advice}` : ""}`,
    { cause: error },
  );
}
