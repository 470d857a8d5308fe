//! Times several crates in turns, since a machine's speed drifts.

use super::project::{Cost, Job, Project};

/// How many times each build is timed.
#[derive(Clone, Copy)]
pub struct Turns(pub u32);

impl Turns {
    /// The cost of each project's median run of `job`. Before each run, `prepare` is given the
    /// project's index and the round, which counts from 1.
    pub fn time(
        self,
        projects: &[Project],
        job: Job,
        prepare: impl Fn(usize, u32) -> Result<(), String>,
    ) -> Result<Vec<Cost>, String> {
        let mut costs = vec![Vec::new(); projects.len()];
        for round in 1..=self.0 {
            for (index, project) in projects.iter().enumerate() {
                prepare(index, round)?;
                costs[index].push(project.run(job)?);
            }
        }
        let median = |mut costs: Vec<Cost>| {
            costs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
            costs[costs.len() / 2]
        };
        Ok(costs.into_iter().map(median).collect())
    }

    /// From nothing, dependencies included.
    pub fn clean(self, projects: &[Project], job: Job) -> Result<Vec<Cost>, String> {
        self.time(projects, job, |index, _| projects[index].clean(job))
    }

    /// The crate from nothing. Its dependencies must be built.
    pub fn alone(self, projects: &[Project], job: Job) -> Result<Vec<Cost>, String> {
        self.time(projects, job, |index, _| projects[index].forget_own_build())
    }

    /// After an edit to the module `elsewhere`. An untimed run first brings the crate up to date.
    pub fn after_edit_elsewhere(self, projects: &[Project], job: Job) -> Result<Vec<Cost>, String> {
        for project in projects {
            project.edit_elsewhere(0)?;
            project.run(job)?;
        }
        self.time(projects, job, |index, round| {
            projects[index].edit_elsewhere(round)
        })
    }
}

pub fn seconds(costs: Vec<Cost>) -> Vec<f64> {
    costs.iter().map(|cost| cost.seconds).collect()
}
