//! A count: the session that plans it, and the tasks that workers run. Jobs and outcomes cross
//! between them as JSON text that JavaScript need not look into.

use super::convert::{Named, from_json, report_of, to_js};
use crate::count::{self, Job, Options, Step};
use crate::error::{Error, Result};
use crate::export::json_line;
use crate::zeta::FullReport;
use serde_json::json;
use wasm_bindgen::prelude::*;

/// How much slower WebAssembly is than native code.
const SLOWDOWN: f64 = 3.0;

/// Plans one count, round by round.
#[wasm_bindgen]
pub struct Session(count::Session);

#[wasm_bindgen]
impl Session {
    /// Takes `{ p, curve, modulus?, method?, seed?, threads?, norms? }`.
    #[wasm_bindgen(constructor)]
    pub fn new(request: JsValue) -> Result<Session> {
        let (request, default) = (Named(request), Options::default());
        let options = Options {
            method: request.optional("method")?.unwrap_or(default.method),
            seed: request.seed(default.seed)?,
            threads: request.optional("threads")?.unwrap_or(1).max(1),
            norms: request.optional("norms")?.unwrap_or(default.norms),
            slowdown: SLOWDOWN,
            memory: default.memory,
        };
        count::Session::new(request.problem()?, options).map(Self)
    }

    /// The next independent jobs as `{ job, table, label }`, dearest first. None once the count is done.
    #[wasm_bindgen(js_name = nextRound)]
    pub fn next_round(&mut self) -> Result<JsValue> {
        let described =
            |job: &Job| json!({ "job": json_line(job), "table": job.table(), "label": job.label() });
        to_js(&self.0.next_round()?.iter().map(described).collect::<Vec<_>>())
    }

    /// Takes the outcome of one of this round's jobs.
    pub fn accept(&mut self, outcome: &str) -> Result<()> {
        self.0.accept(from_json(outcome)?);
        Ok(())
    }

    /// All that is known so far.
    pub fn report(&self) -> Result<JsValue> {
        to_js(&FullReport::from(self.0.report()))
    }
}

/// Does one job in short slices.
#[wasm_bindgen]
pub struct Task(count::Task);

#[wasm_bindgen]
impl Task {
    /// If the job wants a table, give either its text or the reason why it could not be had.
    #[wasm_bindgen(constructor)]
    pub fn new(job: &str, table: Option<String>, table_error: Option<String>) -> Result<Task> {
        let table = table.map(Ok).or(table_error.map(|reason| Err(Error::table(reason))));
        Ok(Self(count::Task::new(from_json(job)?, table)))
    }

    /// Does one slice, and gives `{ fraction, outcome }`. The outcome is `null` until the job is done.
    pub fn step(&mut self) -> Result<JsValue> {
        to_js(&match self.0.step() {
            Step::Working(fraction) => json!({ "fraction": fraction, "outcome": null }),
            Step::Done(outcome) => json!({ "fraction": 1, "outcome": json_line(&outcome) }),
        })
    }
}

/// A better `zeta.order_factorization` for a finished report. It may take some seconds.
#[wasm_bindgen(js_name = factorOrder)]
pub fn factor_order(report: JsValue) -> Result<JsValue> {
    let mut full = report_of(&report)?;
    full.factor_further(1);
    to_js(&full.zeta.ok_or_else(|| Error::input("The count is not finished."))?.order_factorization)
}

/// The points to draw in the picture of a report's candidates thinning out.
#[wasm_bindgen]
pub fn sieve(report: JsValue) -> Result<JsValue> {
    to_js(&crate::sieve::sieve(&report_of(&report)?.report))
}
