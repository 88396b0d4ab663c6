/**
 * Shares a few workers among tasks whose length nobody knows beforehand. Every new task gets a short
 * trial, newest first. One that outlasts it keeps its worker until a new task finds all the workers
 * so taken; then the one that began last is displaced. It starts again later with its whole time
 * limit and is never displaced twice. Displaced tasks always leave one worker free for trials.
 */
import type { Channel, Hooks } from "./channel.ts";
import { isVerdict, type Task } from "./protocol.ts";

export const TRIAL_MS = 250;
/** How long a worker has to let go of an aborted task. HiGHS cannot while it holds the thread. */
export const LET_GO_MS = 500;
/** WebAssembly memory never shrinks, so all workers but one end after this long without work. */
export const IDLE_MS = 60_000;

export interface PoolHooks extends Hooks {
  onDisplaced?(): void;
}

export interface Pool {
  run(task: Task, hooks: PoolHooks): Promise<unknown>;
}

interface Job {
  readonly task: Task;
  readonly hooks: PoolHooks;
  displaced: boolean;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

interface Assignment {
  readonly job: Job;
  readonly controller: AbortController;
  phase: "loading" | "trial" | "long";
}

/** `size`, the most workers at once, is at least 2. */
export function createPool(open: () => Channel, size: number): Pool {
  /** In the order in which they began. */
  const runs = new Set<Assignment>();
  let idle: { readonly channel: Channel; readonly timer: ReturnType<typeof setTimeout> }[] = [];
  let fresh: Job[] = [];
  let displaced: Job[] = [];
  let lastLoadFailed = false;

  function dispatch(): void {
    for (;;) {
      const long = [...runs].filter((run) => run.phase === "long" || run.job.displaced);
      const job = fresh.at(-1) ?? (long.length < size - 1 ? displaced[0] : undefined);
      if (!job) return;
      const channel = takeIdle();
      if (!channel && !mayGrow()) {
        if (!job.displaced && long.length === runs.size) makeRoom(long);
        return;
      }
      if (job.displaced) displaced.shift();
      else fresh.pop();
      void perform(job, channel);
    }
  }

  /** One worker loads at a time: the next finds HiGHS in the browser's cache. */
  function mayGrow(): boolean {
    if (runs.size === 0) return true;
    return runs.size < size && !lastLoadFailed && ![...runs].some((run) => run.phase === "loading");
  }

  function makeRoom(long: readonly Assignment[]): void {
    if (long.some((run) => run.controller.signal.aborted)) return;
    long.findLast((run) => !run.job.displaced)?.controller.abort();
  }

  function takeIdle(): Channel | undefined {
    const entry = idle.pop();
    clearTimeout(entry?.timer);
    return entry?.channel.closed ? takeIdle() : entry?.channel;
  }

  function rest(channel: Channel): void {
    const timer = setTimeout(() => {
      if (idle.length === 1) return;
      idle = idle.filter((entry) => entry.channel !== channel);
      channel.close();
    }, IDLE_MS);
    idle.push({ channel, timer });
  }

  async function perform(job: Job, channel: Channel | undefined): Promise<void> {
    const run: Assignment = { job, controller: new AbortController(), phase: "loading" };
    const { signal } = run.controller;
    const abort = () => run.controller.abort();
    let timer: ReturnType<typeof setTimeout> | undefined;
    // Ending a worker that is still loading would only make the next one load again.
    const setTimer = () => {
      clearTimeout(timer);
      if (run.phase === "loading") return;
      timer = signal.aborted
        ? setTimeout(() => channel?.close(), LET_GO_MS)
        : setTimeout(endTrial, TRIAL_MS);
    };
    const endTrial = () => {
      run.phase = "long";
      dispatch();
    };
    const onStarted = () => {
      run.phase = "trial";
      setTimer();
      job.hooks.onStarted?.();
      dispatch();
    };

    runs.add(run);
    signal.addEventListener("abort", setTimer);
    job.hooks.signal.addEventListener("abort", abort);
    try {
      channel ??= open();
      job.resolve(await channel.run(job.task, { ...job.hooks, signal, onStarted }));
    } catch (error) {
      const isLetGo = signal.aborted && run.phase !== "loading";
      if (!isLetGo && !isVerdict(error)) channel?.close();
      if (job.hooks.signal.aborted) job.reject(job.hooks.signal.reason);
      else if (run.phase === "loading") failToLoad(job, error);
      else if (signal.aborted) displace(job);
      else job.reject(error);
    }
    clearTimeout(timer);
    job.hooks.signal.removeEventListener("abort", abort);
    runs.delete(run);
    if (channel && !channel.closed) rest(channel);
    if (fresh.length + displaced.length === 0) lastLoadFailed = false;
    dispatch();
  }

  function displace(job: Job): void {
    job.displaced = true;
    displaced.push(job);
    job.hooks.onDisplaced?.();
  }

  /** Offline, say. The workers that did load carry on; without any, the like of this job all fail. */
  function failToLoad(job: Job, error: unknown): void {
    (job.displaced ? displaced : fresh).push(job);
    lastLoadFailed = runs.size + idle.length > 1;
    if (!lastLoadFailed) drop((other) => other.task.kind === job.task.kind, error);
  }

  function drop(matches: (job: Job) => boolean, error: unknown): void {
    for (const job of [...fresh, ...displaced].filter(matches)) job.reject(error);
    fresh = fresh.filter((job) => !matches(job));
    displaced = displaced.filter((job) => !matches(job));
  }

  return {
    run: (task, hooks) =>
      new Promise((resolve, reject) => {
        hooks.signal.throwIfAborted();
        const job: Job = { task, hooks, displaced: false, resolve, reject };
        hooks.signal.addEventListener("abort", () =>
          drop((other) => other === job, hooks.signal.reason),
        );
        fresh.push(job);
        dispatch();
      }),
  };
}
