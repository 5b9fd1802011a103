import { setFlagsFromString } from "node:v8";

/**
 * Makes V8 keep a smaller heap, unless the operator has given heap flags. V8 sizes its heap for the
 * machine, so on a large one the gateway would hold 500 MB, nearly all of it garbage. This may
 * re-execute the process, so it must come before any other work.
 */
export function boundHeap(): void {
  const given = [...process.execArgv, process.env.NODE_OPTIONS].join(" ");
  if (!/heap.growing/.test(given)) setFlagsFromString("--heap-growing-percent=50");

  // Node 24 lets the young generation grow to four times what Node 20 does, and the flag works
  // only at start. A new process would lose a process manager's IPC channel.
  const { execve } = process as { execve?: (file: string, args: string[], env: object) => never };
  if (!execve || process.platform === "win32" || process.send || /semi.space/.test(given)) return;
  const args = [
    "--min-semi-space-size=16",
    "--max-semi-space-size=16",
    ...process.execArgv,
    ...process.argv.slice(1),
  ];
  execve(process.execPath, [process.execPath, ...args], process.env);
}
