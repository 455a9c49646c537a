/** Runs one task on many inputs, on all cores. Each thread has a workspace of its own, with the same settings. */
import { availableParallelism } from "node:os";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { runToEnd } from "../text/job";
import { optimiseLess } from "./v8Flags";
import { type Preferences, Workspace } from "./workspace";

/** Inputs and outputs pass between threads, so they must be plain data. `thread.ts` lists every task. */
export interface Task<Input, Output> {
  readonly name: string;
  /** How many inputs make another thread worth starting, where one is more work than checking a board. */
  readonly inputsPerThread?: number;
  run(workspace: Workspace, input: Input): Output;
}

/** What a helper thread is given. */
interface Assignment {
  readonly taskName: string;
  readonly inputs: readonly unknown[];
  readonly preferences: Preferences;
  /** A flag for each input, set by the thread that takes it. */
  readonly taken: Int32Array;
  readonly start: number;
}

interface Answer<Output> {
  readonly index: number;
  readonly output: Output;
  readonly failures: readonly string[];
}

/** A thread takes as long to start and warm up as this many boards take to check. */
const INPUTS_PER_THREAD = 40;
/** Each may hold 200 MB. */
const MOST_THREADS = 8;

/**
 * The outputs in the order of the inputs. Put inputs that share work side by side: each thread takes a run of them.
 * Helper threads read the saved files, not open buffers. `onProgress` is told how many inputs have been taken.
 */
export async function runOnAllCores<Input, Output>(
  workspace: Workspace,
  task: Task<Input, Output>,
  inputs: readonly Input[],
  onProgress?: (takenCount: number, input: Input) => void,
): Promise<Output[]> {
  const { threadScript } = workspace.host;
  const worthwhile = Math.floor(inputs.length / (task.inputsPerThread ?? INPUTS_PER_THREAD));
  const count = threadScript === undefined ? 1 : Math.min(availableParallelism(), MOST_THREADS, worthwhile);
  if (count > 1) optimiseLess();
  const taken = new Int32Array(new SharedArrayBuffer(4 * inputs.length));
  const answers = new Map<number, Answer<Output>>();
  const helpers = Array.from({ length: Math.max(count - 1, 0) }, (_, helper) => {
    const start = Math.floor(((helper + 1) * inputs.length) / count);
    const assignment: Assignment = { taskName: task.name, inputs, preferences: workspace.preferences(), taken, start };
    return new Worker(threadScript ?? "", { workerData: assignment });
  });
  const run = (index: number, input: Input): Answer<Output> => ({
    index,
    output: task.run(workspace, input),
    failures: [],
  });
  try {
    for (const [index, input] of take(inputs, taken, 0)) {
      onProgress?.(
        taken.reduce((sum, flag) => sum + flag, -1),
        input,
      );
      answers.set(index, run(index, input));
    }
    await collect(helpers, answers, inputs.length);
  } finally {
    for (const helper of helpers) void helper.terminate();
  }
  return inputs.map((input, index) => {
    // What a failed thread left undone is done here, where its error can be seen.
    const { output, failures } = answers.get(index) ?? run(index, input);
    for (const failure of failures) workspace.host.logFailure(failure);
    return output;
  });
}

/** Resolves when there are `count` answers, or when no helper is left to give one. */
function collect<Output>(
  helpers: readonly Worker[],
  answers: Map<number, Answer<Output>>,
  count: number,
): Promise<void> {
  return new Promise((resolve) => {
    let running = helpers.length;
    const resolveIfOver = (): void => {
      if (answers.size === count || running === 0) resolve();
    };
    for (const helper of helpers) {
      helper.on("message", (answer: Answer<Output>) => {
        answers.set(answer.index, answer);
        resolveIfOver();
      });
      helper.on("error", () => undefined);
      helper.on("exit", () => {
        running--;
        resolveIfOver();
      });
    }
    resolveIfOver();
  });
}

/** Each input that no other thread has taken, from `start` on and round to the beginning. */
function* take<Input>(inputs: readonly Input[], taken: Int32Array, start: number): Generator<[number, Input]> {
  const numbered = [...inputs.entries()];
  for (const entry of [...numbered.slice(start), ...numbered.slice(0, start)]) {
    if (Atomics.exchange(taken, entry[0], 1) === 0) yield entry;
  }
}

/** The work of a helper thread. */
export function serveTasks(tasks: readonly Task<never, unknown>[]): void {
  const { taskName, inputs, preferences, taken, start } = workerData as Assignment;
  const task = tasks.find(({ name }) => name === taskName);
  if (!task) return;
  const failures: string[] = [];
  const workspace = new Workspace({
    logFailure: (message) => failures.push(message),
    run(_title, job) {
      runToEnd(job);
    },
  });
  workspace.adopt(preferences);
  for (const [index, input] of take(inputs, taken, start)) {
    const output = task.run(workspace, input as never);
    parentPort?.postMessage({ index, output, failures: failures.splice(0) } satisfies Answer<unknown>);
  }
}
