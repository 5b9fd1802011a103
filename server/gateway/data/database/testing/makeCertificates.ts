import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "../../../../../testing/startPlatform.ts";

/**
 * A throwaway CA, and what it signs: `server`, which names localhost and not 127.0.0.1, and
 * `client`, also as `client.p12` with the password "open". `stranger` is another CA.
 * `ca.der` and `legacy.p12` are in forms that Node does not read.
 */
export function makeCertificates() {
  const folder = temporaryFolder();
  const openssl = (line: string) =>
    execFileSync("openssl", line.split(" "), { cwd: folder.path, stdio: "pipe" });
  const make = (name: string, rest: string) =>
    openssl(
      `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -keyout ${name}.key -out ${name}.pem ${rest}`,
    );
  const signed = "-CA ca.pem -CAkey ca.key -addext basicConstraints=CA:FALSE";
  make("ca", "-subj /CN=ca");
  make("stranger", "-subj /CN=stranger");
  make("server", `-subj /CN=server -addext subjectAltName=DNS:localhost ${signed}`);
  make("client", `-subj /CN=certified ${signed}`);
  openssl("pkcs12 -export -in client.pem -inkey client.key -out client.p12 -passout pass:open");
  openssl(
    "pkcs12 -export -legacy -in client.pem -inkey client.key -out legacy.p12 -passout pass:open",
  );
  openssl("x509 -in ca.pem -outform der -out ca.der");

  const path = (name: string) => join(folder.path, name);
  // The servers do not run as root.
  for (const name of [".", ...readdirSync(folder.path)]) chmodSync(path(name), 0o755);
  return {
    path,
    read: (name: string) => readFileSync(path(name)),
    /** Gives each file name in a URL's query its folder. */
    locate: (query: string) => query.replace(/\w+\.(pem|der|key|p12)\b/g, path),
    remove: folder.remove,
  };
}
