/* tslint:disable */
/* eslint-disable */

/**
 * Tallies factorization patterns, in short slices.
 */
export class Experiment {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * The same as CSV.
     */
    csv(): string;
    /**
     * Takes `{ norm, source?, trials?, bits?, digits?, seed? }` and the text of that norm's table.
     */
    constructor(request: any, table: string);
    /**
     * The tallies so far.
     */
    report(): any;
    /**
     * Runs trials for about 20 ms. Gives the fraction done, which is exactly 1 at the end.
     */
    step(): number;
}

/**
 * Plans one count or one search, round by round.
 */
export class Session {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * Takes the outcome of one of this round's jobs.
     */
    accept(outcome: string): void;
    /**
     * Refuses the checkpoint of this name, unless its record under the key `count` is that of this count.
     */
    checkIdentity(record: string, name: string): void;
    /**
     * The expected time of the whole count, or of one find, on one worker of this device. The report's estimate is for native code.
     */
    estimatedSeconds(): number;
    /**
     * The record that a checkpoint of this count has under the key `count`.
     */
    identity(): string;
    /**
     * The keys of this round's jobs in a checkpoint.
     */
    keys(): any;
    /**
     * Takes `{ p, curve, modulus?, method?, seed?, threads?, norms?, maxTime?, limitName?, hasCheckpoint? }`.
     */
    constructor(request: any);
    /**
     * The next independent jobs as `{ job, table, label }`, dearest first. None once the count is done.
     */
    nextRound(): any;
    /**
     * All that is known so far. For a search that is `{ field, funnel, found, warnings }`.
     */
    report(): any;
    /**
     * Takes the record of one of this round's jobs from the checkpoint of this name. False if it must run after all.
     */
    restore(index: number, record: string, name: string): boolean;
    /**
     * A search. Takes `{ bits }` or `{ p, modulus? }`, with `genus`, `rm`, `discriminant`, `cofactor`, `twistSecure`, `count`, `seed`, and the
     * settings of a count.
     */
    static search(request: any): Session;
    /**
     * `{ fraction, secondsLeft }` for the whole count, from how far each job of this round is and how long it has run.
     */
    status(fractions: Float64Array | number[], seconds: Float64Array | number[]): any;
}

/**
 * Does one job. To stop it, end its worker.
 */
export class Task {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * If the job wants a table, give either its text or the reason why it could not be had.
     */
    constructor(job: string, table?: string | null, table_error?: string | null);
    /**
     * Does the job, and gives its outcome. About every 50 ms it calls `on_progress` with the fraction done.
     * If that throws it is not called again, and its exception is thrown at the end.
     */
    run(on_progress?: Function | null): string;
    /**
     * Does the whole job too, and gives `{ fraction: 1, outcome }`.
     */
    step(): any;
}

/**
 * Takes `{ p, curve, modulus? }` with `order` or `charpoly`. It may take some seconds.
 */
export function check(request: any): any;

/**
 * The picture of one sum on `{ p, curve }`, for the four points whose numbers are `chosen`.
 */
export function chord(request: any): any;

/**
 * Counts at each prime of `{ curve, from, to }`. The tallies of several ranges add up, entry by entry.
 */
export function countPrimes(request: any): any;

/**
 * A report as `text`, `json`, `sage`, `magma`, `gp` or `latex`.
 */
export function exportReport(report: any, format: any): string;

/**
 * A better `zeta.order_factorization` for a finished report. It may take some seconds.
 */
export function factorOrder(report: any): any;

/**
 * The families with real multiplication, as `{ name, title, parameters, equation, latex }`.
 */
export function families(): any;

/**
 * The equation of a family's member, from a text for each parameter.
 */
export function familyCurve(name: string, values: any): string;

/**
 * Takes `{ p, curve, modulus?, lines?, structure?, seed? }`, with an `order` to check or the `charpoly` that a count gave.
 * If it needs one and has neither, its error names the field `charpoly`.
 */
export function group(request: any): any;

/**
 * Makes a panic log its place to the console, and throw its message. The stack is not unwound, so the error is
 * marked as `fatal`: the instance must not be used again. Call this once, before anything else.
 */
export function installPanicHook(): void;

/**
 * What `{ norm, matrix }` does to the lines of a plane. In place of the matrix there may be `trace`, `determinant` and `scalar`.
 */
export function matrix(request: any): any;

/**
 * The modular polynomials at `{ p, modulus?, norm, point }` or `{ p, modulus?, norm, curve }`.
 */
export function modular(request: any, table: string): any;

/**
 * How `{ p, curve, modulus? }` is understood. `plain` is the same request with nothing left to interpret.
 */
export function parseCurve(request: any): any;

/**
 * What `{ norm, pattern, p?, modulus? }` says about the trace of Frobenius.
 */
export function pattern(request: any): any;

/**
 * Reads `{ curve, from?, to }`, and cuts the start of its range into pieces.
 */
export function planPrimes(request: any): any;

/**
 * An odd prime of exactly `bits` bits; if `split_five`, one that is ±1 modulo 5.
 */
export function randomPrime(bits: number, seed: any, split_five?: boolean | null): string;

/**
 * The equation of a curve with real multiplication over `{ p, modulus?, discriminant? }`.
 */
export function randomRmCurve(field: any, seed: any): string;

/**
 * The rows of a CSV or JSON Lines file, as `{ line, p, curve, modulus, error }`.
 */
export function readBatch(bytes: Uint8Array | number[]): any;

/**
 * The record that a checkpoint keeps of a task's outcome under its job's key, if it keeps any.
 */
export function recordOf(outcome: string, key: string): string | undefined;

/**
 * The histograms, moments and fits of a tally.
 */
export function satoTate(tally: Float64Array | number[]): any;

/**
 * The points to draw in the picture of a report's candidates thinning out.
 */
export function sieve(report: any): any;

/**
 * The rows of `readBatch`, each with a `report` or an `error`, as `csv` or `jsonl`.
 */
export function writeBatch(rows: any[], format: any): string;

export type InitInput = RequestInfo | URL | Response | BufferSource | WebAssembly.Module;

export interface InitOutput {
    readonly memory: WebAssembly.Memory;
    readonly __wbg_experiment_free: (a: number, b: number) => void;
    readonly __wbg_session_free: (a: number, b: number) => void;
    readonly __wbg_task_free: (a: number, b: number) => void;
    readonly check: (a: any) => [number, number, number];
    readonly chord: (a: any) => [number, number, number];
    readonly countPrimes: (a: any) => [number, number, number];
    readonly experiment_csv: (a: number) => [number, number];
    readonly experiment_new: (a: any, b: number, c: number) => [number, number, number];
    readonly experiment_report: (a: number) => [number, number, number];
    readonly experiment_step: (a: number) => number;
    readonly exportReport: (a: any, b: any) => [number, number, number, number];
    readonly factorOrder: (a: any) => [number, number, number];
    readonly families: () => [number, number, number];
    readonly familyCurve: (a: number, b: number, c: any) => [number, number, number, number];
    readonly group: (a: any) => [number, number, number];
    readonly installPanicHook: () => void;
    readonly matrix: (a: any) => [number, number, number];
    readonly modular: (a: any, b: number, c: number) => [number, number, number];
    readonly parseCurve: (a: any) => [number, number, number];
    readonly pattern: (a: any) => [number, number, number];
    readonly planPrimes: (a: any) => [number, number, number];
    readonly randomPrime: (a: number, b: any, c: number) => [number, number, number, number];
    readonly randomRmCurve: (a: any, b: any) => [number, number, number, number];
    readonly readBatch: (a: number, b: number) => [number, number, number];
    readonly recordOf: (a: number, b: number, c: number, d: number) => [number, number, number, number];
    readonly satoTate: (a: number, b: number) => [number, number, number];
    readonly session_accept: (a: number, b: number, c: number) => [number, number];
    readonly session_checkIdentity: (a: number, b: number, c: number, d: number, e: number) => [number, number];
    readonly session_estimatedSeconds: (a: number) => number;
    readonly session_identity: (a: number) => [number, number];
    readonly session_keys: (a: number) => [number, number, number];
    readonly session_new: (a: any) => [number, number, number];
    readonly session_nextRound: (a: number) => [number, number, number];
    readonly session_report: (a: number) => [number, number, number];
    readonly session_restore: (a: number, b: number, c: number, d: number, e: number, f: number) => [number, number, number];
    readonly session_search: (a: any) => [number, number, number];
    readonly session_status: (a: number, b: number, c: number, d: number, e: number) => [number, number, number];
    readonly sieve: (a: any) => [number, number, number];
    readonly task_new: (a: number, b: number, c: number, d: number, e: number, f: number) => [number, number, number];
    readonly task_run: (a: number, b: number) => [number, number, number, number];
    readonly task_step: (a: number) => [number, number, number];
    readonly writeBatch: (a: number, b: number, c: any) => [number, number, number, number];
    readonly __wbindgen_malloc: (a: number, b: number) => number;
    readonly __wbindgen_realloc: (a: number, b: number, c: number, d: number) => number;
    readonly __wbindgen_free: (a: number, b: number, c: number) => void;
    readonly __wbindgen_exn_store: (a: number) => void;
    readonly __externref_table_alloc: () => number;
    readonly __wbindgen_externrefs: WebAssembly.Table;
    readonly __externref_table_dealloc: (a: number) => void;
    readonly __externref_drop_slice: (a: number, b: number) => void;
    readonly __wbindgen_start: () => void;
}

export type SyncInitInput = BufferSource | WebAssembly.Module;

/**
 * Instantiates the given `module`, which can either be bytes or
 * a precompiled `WebAssembly.Module`.
 *
 * @param {{ module: SyncInitInput }} module - Passing `SyncInitInput` directly is deprecated.
 *
 * @returns {InitOutput}
 */
export function initSync(module: { module: SyncInitInput } | SyncInitInput): InitOutput;

/**
 * If `module_or_path` is {RequestInfo} or {URL}, makes a request and
 * for everything else, calls `WebAssembly.instantiate` directly.
 *
 * @param {{ module_or_path: InitInput | Promise<InitInput> }} module_or_path - Passing `InitInput` directly is deprecated.
 *
 * @returns {Promise<InitOutput>}
 */
export default function __wbg_init (module_or_path: { module_or_path: InitInput | Promise<InitInput> } | InitInput | Promise<InitInput>): Promise<InitOutput>;
