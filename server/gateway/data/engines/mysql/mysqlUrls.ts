import { SetupError } from "../../../errors/SetupError.ts";
import { addressOf } from "../../database/url/addressOf.ts";
import { type OptionReaders, POOL_PARAMETERS } from "../../database/url/parameters.ts";
import {
  ADD_TLS,
  SERVER_WANTS_TLS,
  serverLacksTls,
  untrustedCertificate,
  wrongHostName,
} from "../../database/url/remedies.ts";
import {
  ACCEPT_MODES,
  fileParameters,
  flagFor,
  hasAny,
  JDBC_PARAMETERS,
  SSL_MODES,
  SWITCH_MODES,
  switchUnder,
  type TlsReader,
} from "../../database/url/tlsParameters.ts";
import type { UrlSyntax } from "../../database/url/UrlSyntax.ts";

const socket: OptionReaders[string] = (p) => ({ socket: p.text.replace(/^\((.*)\)$/, "$1") });
const publicKey: OptionReaders[string] = (p) => ({ publicKey: p.file().toString() });
const mode: TlsReader = (p) => ({ level: p.oneOf(SSL_MODES) });

export const mysqlUrls: UrlSyntax = {
  schemes: ["mysql:", "mariadb:"],
  namesServer: true,
  locate(url) {
    const address = addressOf(url);
    if (address.database) return address;
    throw new SetupError(
      "A MySQL URL must name its database, as in mysql://user:password@host:3306/name.",
    );
  },
  parameters: {
    ...POOL_PARAMETERS,
    socket,
    socketPath: socket,
    unix_socket: socket,
    allowPublicKeyRetrieval: (p) => ({ mayFetchPublicKey: p.boolean() }),
    cachingRsaPublicKey: publicKey,
    serverRSAPublicKeyFile: publicKey,
  },
  tlsParameters: {
    ...JDBC_PARAMETERS,
    ...fileParameters((p) => {
      if (p.query.get("sslaccept")) return undefined;
      // Prisma's own `sslcert` answers only to Prisma's own `sslaccept`.
      if (p.name === "sslcert" || !hasAny(p, "sslmode", "ssl_mode")) return "verified";
      return hasAny(p, "sslrootcert", "sslca", "ssl_ca") ? "signed" : undefined;
    }),
    sslmode: mode,
    ssl_mode: mode,
    ssl: switchUnder("sslaccept"),
    tls: switchUnder("sslaccept", { ...SWITCH_MODES, preferred: "optional" }),
    sslaccept: (p) => ({ level: p.oneOf(ACCEPT_MODES) }),
    ssl_verify_cert: flagFor("signed"),
    ssl_verify_identity: flagFor("verified"),
  },
  remedies: [
    serverLacksTls(/ER_SERVER_SSL_DISABLED/),
    wrongHostName(/ERR_TLS_CERT_ALTNAME_INVALID|ER_TLS_IDENTITY_ERROR/, "sslmode=verify-ca"),
    untrustedCertificate(
      " On MariaDB a wrong host gives this error too, so connect by a name that the certificate has.",
    ),
    SERVER_WANTS_TLS,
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
  ],
};
