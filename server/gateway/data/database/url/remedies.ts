import type { DatabaseUrl } from "./DatabaseUrl.ts";

/** What to tell an operator whose database did not open. */
export interface Remedy {
  /** Matches the error's code and message. */
  sign: RegExp;
  advice: (url: DatabaseUrl) => string | undefined;
}

export const ADD_TLS = "Add sslmode=verify-full, with sslrootcert=PATH if its CA is private.";

export const SERVER_WANTS_TLS: Remedy = {
  sign: /no encryption|SSL off|(SSL|TLS).*required|connection is insecure|insecure transport/,
  advice: () => `The server may want TLS. ${ADD_TLS}`,
};

export function serverLacksTls(sign: RegExp): Remedy {
  return {
    sign,
    advice: ({ tlsAskedBy }) =>
      `${tlsAskedBy} asks for TLS, and the server offers none. ` +
      "Switch it on there, or replace that with sslmode=disable.",
  };
}

/** @param verifyCa The parameters that have a certificate's signature checked, and not its name. */
export function wrongHostName(sign: RegExp, verifyCa: string): Remedy {
  return {
    sign,
    advice: () =>
      "Connect by a name that the certificate has. To check only who signed it, give the CA " +
      `with sslrootcert=PATH&${verifyCa}.`,
  };
}

/** @param note Follows the advice for a CA that was given and did not sign the certificate. */
export function untrustedCertificate(note = ""): Remedy {
  return {
    sign: /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY)|CERT_(UNTRUSTED|SIGNATURE)|INVALID_CA/,
    advice: (url) =>
      `${url.tlsAskedBy} has the server's certificate verified. ${adviseOnCa(url, note)} To encrypt and ` +
      "verify nothing, make sslmode=no-verify the only TLS parameter: beside a stricter one, " +
      "neither it nor sslaccept=accept_invalid_certs counts.",
  };
}

function adviseOnCa({ tls }: DatabaseUrl, note: string): string {
  const files = [(tls && tls.ca) || []].flat();
  if (files.length === 0)
    return "Give its CA's PEM file with sslrootcert=PATH, and connect by a name that the certificate has.";
  if (files.some((file) => !/-----BEGIN [\w ]*CERTIFICATE-----/.test(file.toString()))) {
    return (
      "The CA's file that was given is not a PEM certificate. If it is DER, convert it with  " +
      "openssl x509 -inform der -in FILE -out ca.pem  and give that."
    );
  }
  return `The CA that was given did not sign it. Get this server's own CA, with the whole chain to its root.${note}`;
}
