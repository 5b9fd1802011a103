import { execFile } from "node:child_process";
import { userInfo } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { findPort, serverProcess } from "../../../../../testing/serverProcess.ts";
import { temporaryFolder } from "../../../../../testing/startPlatform.ts";

/** A server of a suite's own, on loopback, started with these flags. */
export async function startMariadb(flags: string[]) {
  const folder = temporaryFolder();
  const options = { env: { PATH: `${process.env.PATH}:/usr/sbin` } };
  const common = [
    "--no-defaults",
    `--datadir=${folder.path}`,
    `--user=${userInfo().username}`,
    "--innodb-log-file-size=4M",
  ];
  await promisify(execFile)(
    "mariadb-install-db",
    [...common, "--auth-root-authentication-method=normal", "--skip-test-db"],
    options,
  );
  const [port, socket] = [await findPort(), join(folder.path, "socket")];
  const server = serverProcess(
    "mariadbd",
    [...common, "--bind-address=127.0.0.1", `--port=${port}`, `--socket=${socket}`, ...flags],
    /ready for connections/,
    options,
  );
  await server.start();
  return {
    url: `mysql://root@127.0.0.1:${port}/mysql`,
    socket,
    remove: () => server.stop("SIGKILL").finally(folder.remove),
  };
}
