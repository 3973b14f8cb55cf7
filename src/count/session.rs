//! One count from start to finish, as seen by whoever runs its jobs.

use super::context::{Context, Options};
use super::job::{Job, Outcome};
use super::route;
use crate::error::{Error, Result};
use crate::pace::run_slice;
use crate::report::Report;
use crate::spec::Problem;
use std::pin::Pin;
use std::rc::Rc;

enum State {
    Running(Pin<Box<dyn Future<Output = Result<()>>>>),
    Ended(Result<()>),
}

/// A count in progress. It does little work itself: it hands out rounds of jobs and takes their outcomes.
pub(crate) struct Session {
    context: Rc<Context>,
    state: State,
}

impl Session {
    /// Chooses the route and plans the first round. What is hopeless is refused here.
    pub fn new(problem: Problem, options: Options) -> Result<Self> {
        let context = Rc::new(Context::new(Options { threads: options.threads.max(1), ..options }));
        let shared = context.clone();
        let mut session = Self {
            context,
            state: State::Running(Box::pin(async move { route::count(&shared, &problem).await })),
        };
        session.advance();
        match session.state {
            State::Ended(Err(error)) => Err(error),
            _ => Ok(session),
        }
    }

    fn advance(&mut self) {
        if let State::Running(route) = &mut self.state
            && let Some(result) = run_slice(route.as_mut())
        {
            self.state = State::Ended(result);
        }
    }

    /// The next independent jobs, the dearest first, once all earlier ones have been accepted.
    /// There are none when the count is finished.
    pub fn next_round(&mut self) -> Result<Vec<Job>> {
        match (&self.state, self.context.waiting.take()) {
            (State::Ended(result), _) => result.clone().map(|()| Vec::new()),
            (_, jobs) if jobs.is_empty() => {
                Err(Error::internal("A round was asked for before the last one ended."))
            }
            (_, jobs) => Ok(jobs),
        }
    }

    /// Takes the outcome of a job of this round, in any order. If it failed, the next round says so.
    pub fn accept(&mut self, outcome: Outcome) {
        self.context.arrived.borrow_mut().push_back(outcome);
        self.advance();
    }

    /// What is known so far.
    pub fn report(&self) -> Report {
        self.context.report.borrow().clone()
    }
}
