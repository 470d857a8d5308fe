//! The search for the likeliest repair.
//!
//! It is CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers",
//! 2020), with these differences:
//!
//! - Edits have different costs, and the budget counts steps and not time.
//! - Where the cheapest repairs all run into another error, a dearer one that does not is preferred.
//! - As in Burke and Fisher ("A Practical Method for LR and LL Syntactic Error Diagnosis and
//!   Recovery", 1987), one edit may come before the refused token, a word may be respelt, and
//!   any number of open constructs may be closed.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use cps_lr_base::tables::{Role, Tables, TerminalId};

use super::budget::Budget;
use super::candidates::{CLEAR, Candidate, SOUND_AFTER, choose};
use super::closing::Exits;
use super::costs::{self, Cost};
use super::edit::{Change, Edit, Plan, Trail, Trails};
use super::fingerprint::{Seen, fingerprint};
use super::history::History;
use super::spelling;
use super::window::Window;
use crate::ordering::PriorityQueue;
use crate::present::present;
use crate::simulation::scratch::{self, Scratch};

const STEPS_PER_ERROR: usize = 50_000;
/// At the end of the input, `closing` finds long repairs far sooner.
const STEPS_AT_END: usize = 10_000;
/// Where few tokens fit, the budget alone would allow thousands of edits, each slower than the last.
const MAX_EDITS: usize = 16;
/// Further before the refused token than this, a word may still be respelt, but no more.
const FURTHEST_EDIT: usize = 32;
/// Far from its edits, a node is compared with others only once in this many tokens.
const COMPARE_EVERY: usize = 16;
/// Of the depths at which the refused token fits, only the innermost few are tried.
const CLOSINGS_TRIED: usize = 8;
/// They are enough to close the few constructs that cost less than a deletion.
const STEPS_FOR_FEW_CLOSERS: usize = 2000;
/// A closing that finds nothing pays this many times over, so that a deep stack is not gone
/// through again at each error.
const FRUITLESS_WEIGHT: usize = 16;

/// What the searches of one parse share.
#[derive(Default)]
pub struct Repairer {
    exits: Option<Exits<'static>>,
    search_budget: Budget,
    closing_budget: Budget,
}

impl Repairer {
    /// Edits that get past the refused lexeme, if any are found. `history` ends where `window`
    /// begins.
    pub fn search(&mut self, history: &History, mut window: Window<'_>) -> Option<Plan> {
        let (tables, stacks) = (window.tables, history.shadow.stacks());
        let is_at_end = window.terminal(window.refused) == tables.end;
        let limit = match is_at_end {
            true => STEPS_AT_END,
            // Half is left, so that one hard error does not starve those after it.
            false => STEPS_PER_ERROR.min(self.search_budget.left(window.progress) / 2),
        };
        let mut search = Search {
            repairer: self,
            uses: history.uses(),
            window: &mut window,
            steps: 0,
            limit,
            trails: Trails::default(),
            queue: PriorityQueue::default(),
            tasks: Vec::new(),
            seen: Seen::default(),
            reaches: Vec::new(),
            bound: Cost::MAX,
            candidates: Vec::new(),
        };
        search.run(stacks.clone());
        let (steps, trails, candidates) = (search.steps, search.trails, search.candidates);
        self.search_budget.spend(steps);
        choose(&stacks, &mut window, &trails, &candidates)
    }
}

/// The parser after some edits.
#[derive(Clone)]
struct Node<'a> {
    stacks: Vec<Scratch<'a>>,
    /// The index in the window of its next lexeme.
    next: usize,
    trail: Trail,
    cost: Cost,
    /// How many edits count against `MAX_EDITS`.
    edits: usize,
}

#[derive(Clone, Copy)]
enum Task {
    /// Parse on from an edit.
    Follow,
    /// Try each edit here.
    Expand,
}

struct Search<'r, 'w, 'h> {
    repairer: &'r mut Repairer,
    uses: &'h [u32],
    window: &'r mut Window<'w>,
    steps: usize,
    limit: usize,
    trails: Trails,
    /// The least cost that each task can lead to, and its index.
    queue: PriorityQueue,
    tasks: Vec<Option<(Task, Node<'h>)>>,
    /// For the fingerprint of each node, the index in `reaches` of the parse that met it.
    seen: Seen,
    reaches: Vec<usize>,
    /// No dearer repair is of interest.
    bound: Cost,
    candidates: Vec<Candidate>,
}

impl<'h> Search<'_, '_, 'h> {
    fn run(&mut self, stacks: Vec<Scratch<'h>>) {
        let root = self.go_to_refusal(stacks);
        self.follow(root.clone());
        // To close much takes long, so that waits until nothing cheaper has worked.
        self.work_up_to(costs::closing(2, 0));
        self.close(&root, 2, STEPS_FOR_FEW_CLOSERS);
        self.work_up_to(costs::closing(costs::MANY_CLOSERS, 0));
        self.close(&root, costs::MANY_CLOSERS, usize::MAX);
        self.work_up_to(Cost::MAX);
    }

    fn work_up_to(&mut self, most: Cost) {
        while self.steps < self.limit
            && let Some((_, index)) = self.queue.pop_up_to(most.min(self.bound))
        {
            match present(self.tasks[index].take()) {
                (Task::Follow, node) => self.follow(node),
                (Task::Expand, node) => self.expand(node),
            }
        }
    }

    /// Parses up to the refused lexeme, and plans edits at each one on the way.
    fn go_to_refusal(&mut self, stacks: Vec<Scratch<'h>>) -> Node<'h> {
        let mut node = Node {
            stacks,
            next: 0,
            trail: Trail::EMPTY,
            cost: 0,
            edits: 0,
        };
        self.reaches.push(self.window.refused);
        while node.next < self.window.refused {
            let distance = self.window.refused - node.next;
            self.seen.add(fingerprint((node.next, &node.stacks)), 0);
            self.respell(&node, distance / 4);
            if distance <= FURTHEST_EDIT {
                self.schedule_expansion(&node, costs::earlier(distance));
            }
            node.stacks = self.window.keep(node.stacks, node.next);
            node.next += 1;
        }
        node
    }

    /// Plans to try each edit at `node`, on top of `cost`.
    fn schedule_expansion(&mut self, node: &Node<'h>, cost: Cost) {
        // An expansion takes many steps, so it waits until one of its edits could be the cheapest.
        let least = if cost > 0 {
            cost + costs::LEAST_EDIT
        } else {
            0
        };
        self.schedule(
            Task::Expand,
            Node {
                cost,
                ..node.clone()
            },
            least,
        );
    }

    fn schedule(&mut self, task: Task, node: Node<'h>, least: Cost) {
        if least <= self.bound {
            self.queue.push(least, self.tasks.len());
            self.tasks.push(Some((task, node)));
        }
    }

    /// Plans to follow `node` after `changes` at its next lexeme, which lead to `stacks`.
    fn edit(&mut self, node: &Node<'h>, changes: &[Change], stacks: Vec<Scratch<'h>>, cost: Cost) {
        let (mut trail, mut next) = (node.trail, node.next);
        for &change in changes {
            let edit = Edit { at: next, change };
            (trail, next) = (self.trails.extend(trail, edit), edit.resumes_at());
        }
        let edited = Node {
            stacks,
            next,
            trail,
            cost: node.cost + cost,
            edits: node.edits + 1,
        };
        self.schedule(Task::Follow, edited, node.cost + cost);
    }

    fn expand(&mut self, node: Node<'h>) {
        let tables = self.window.tables;
        let old = self.window.terminal(node.next);
        let can_remove = old != tables.end;
        // Inserting and then deleting does the same as the other way round.
        let has_deleted = self.trails.last(node.trail).is_some_and(|last| {
            last.change == Change::Delete
                && last.resumes_at() == node.next
                && self.window.terminal(last.at) != tables.unknown()
        });
        let insertable = tables.terminals().filter(|&it| tables.is_insertable(it));
        for new in insertable.filter(|_| !has_deleted) {
            self.steps += 1;
            let stacks = scratch::advance(node.stacks.clone(), new);
            let Some(target) = stacks.first().map(Scratch::top) else {
                continue;
            };
            let mut cost = costs::insertion(tables, target, self.uses);
            if can_remove && !self.window.is_last(node.next) {
                let changes = [Change::Insert(new), Change::Delete];
                // The cost of going back is paid for each of the two.
                let again = if node.edits == 0 { node.cost } else { 0 };
                let cost = costs::replacement(tables, old, new, cost) + again;
                if node.cost + cost <= self.bound {
                    self.edit(&node, &changes, stacks.clone(), cost);
                }
            }
            // A call without arguments is common, but any other empty pair only hides a stray closer.
            let is_call = tables.name(new) == "(" && node.next == self.window.refused;
            if !is_call && opens_what_is_closed_by(tables, &stacks[0], old) {
                cost = costs::EMPTY_PAIR;
            }
            self.edit(&node, &[Change::Insert(new)], stacks, cost);
        }
        if can_remove {
            let cost = match self.window.is_last(node.next) {
                true => costs::blind_deletion(tables, old),
                false if has_deleted && tables.is_literal(old) => costs::FURTHER_DELETION,
                false if self.repeats_previous(node.next) => costs::REPETITION,
                false => costs::DELETION,
            };
            self.edit(&node, &[Change::Delete], node.stacks.clone(), cost);
        }
        if node.next >= self.window.refused {
            self.respell(&node, 0);
        }
    }

    /// Whether the lexeme is a fixed token that is the same as the one before it.
    fn repeats_previous(&mut self, index: usize) -> bool {
        let terminal = self.window.terminal(index);
        let previous = index.checked_sub(1).map(|it| self.window.terminal(it));
        previous == Some(terminal) && self.window.tables.is_literal(terminal)
    }

    fn respell(&mut self, node: &Node<'h>, surcharge: Cost) {
        let Some(source) = self.window.source.filter(|_| self.steps < self.limit) else {
            return;
        };
        let (tables, (terminal, span)) = (self.window.tables, (self.window.peek)(node.next));
        self.steps += tables.end.index() / 16;
        for (keyword, cost) in spelling::keywords_near(tables, source, terminal, span) {
            self.steps += spelling::STEPS_PER_MATCH;
            let stacks = scratch::advance(node.stacks.clone(), keyword);
            if !stacks.is_empty() {
                self.edit(node, &[Change::Respell(keyword)], stacks, cost + surcharge);
            }
        }
    }

    /// Finishes the open constructs from the inside out, and follows each point at which the
    /// refused token fits. It does nothing if `least` closers cost too much already.
    ///
    /// It takes up to `most_steps` from a budget of its own. The end of the input needs no budget.
    fn close(&mut self, root: &Node<'h>, least: usize, most_steps: usize) {
        let tables = self.window.tables;
        let token = self.window.terminal(root.next);
        if token == tables.unknown() || costs::closing(least, 0) > self.bound {
            return;
        }
        let left = self.repairer.closing_budget.left(self.window.progress);
        let allowance = most_steps.min(if token == tables.end {
            usize::MAX
        } else {
            left
        });
        let exits = (self.repairer.exits).get_or_insert_with(|| Exits::new(tables));
        let (mut steps, mut fits) = (allowance, Vec::new());
        for stack in &root.stacks {
            let (mut node, mut closers, mut others) = (root.clone(), 0, 0);
            exits.complete(stack.clone(), &mut steps, &mut |terminal| {
                node.stacks = scratch::advance(core::mem::take(&mut node.stacks), terminal);
                match node.stacks.first().map(|it| tables.role(it.top())) {
                    None => return ControlFlow::Break(()),
                    Some(Role::Closer { .. } | Role::Terminator | Role::Semicolon) => closers += 1,
                    Some(_) => others += 1,
                }
                let (at, change) = (node.next, Change::Insert(terminal));
                node.trail = self.trails.extend(node.trail, Edit { at, change });
                if closers + others > 1 && scratch::fit(tables, &node.stacks, token).is_some() {
                    (node.cost, node.edits) = (costs::closing(closers, others), 1);
                    fits.push(node.clone());
                }
                match fits.len() {
                    CLOSINGS_TRIED.. => ControlFlow::Break(()),
                    _ => ControlFlow::Continue(()),
                }
            });
        }
        let weight = if fits.is_empty() { FRUITLESS_WEIGHT } else { 1 };
        let spent = (allowance - steps).saturating_mul(weight);
        self.repairer.closing_budget.spend(spent.min(left));
        // The search may have used up its steps, and a closing is often the only way on.
        self.limit = self.limit.max(self.steps + SOUND_AFTER * fits.len());
        fits.into_iter().for_each(|node| self.follow(node));
    }

    /// Parses on from an edit, and notes how well that goes.
    fn follow(&mut self, mut node: Node<'h>) {
        // A lexeme that no rule takes has to go whatever the repair, so that costs nothing.
        while node.next < self.window.horizon()
            && self.window.terminal(node.next) == self.window.tables.unknown()
        {
            if self.steps >= self.limit {
                return;
            }
            self.steps += 1;
            self.respell(&node, 0);
            let (at, change) = (node.next, Change::Delete);
            (node.next, node.trail) = (at + 1, self.trails.extend(node.trail, Edit { at, change }));
        }
        let (trail, cost, edits) = (node.trail, node.cost, node.edits);
        let start = node.next.max(self.window.refused);
        let reach = self.parse(node);
        self.reaches.push(reach);
        let taken = reach.saturating_sub(start);
        // Otherwise, skipping what it gets through would be cheaper.
        if taken < edits.max(1) {
            return;
        }
        let is_sound = taken >= SOUND_AFTER;
        let further_error = costs::further_error(self.window.can_go_back());
        let margin = match reach {
            CLEAR => costs::as_likely(cost) - cost,
            _ if is_sound => further_error,
            _ => 2 * further_error,
        };
        self.bound = self.bound.min(cost + margin);
        self.candidates.push(Candidate {
            trail,
            cost,
            reach,
            is_sound,
        });
    }

    /// Keeps tokens for as long as it can, and gives the index of the one that it fails at.
    /// Further edits may come before any of the first few.
    fn parse(&mut self, mut node: Node<'h>) -> usize {
        let refused = self.window.refused;
        let sound_at = node.next.max(refused) + SOUND_AFTER;
        let first_editable = refused + usize::from(node.next < refused);
        loop {
            if self.window.is_clear_at(node.next) {
                return CLEAR;
            }
            if node.next <= sound_at || node.next.is_multiple_of(COMPARE_EVERY) {
                // A collision of fingerprints would only misjudge how far a repair gets.
                let key = fingerprint((node.next, &node.stacks));
                if let Some(earlier) = self.seen.add(key, self.reaches.len()) {
                    return self.reaches[earlier];
                }
            }
            if (first_editable..sound_at).contains(&node.next) && node.edits < MAX_EDITS {
                let cost = node.cost + costs::FURTHER_EDIT * node.edits.min(1);
                self.schedule_expansion(&node, cost);
            }
            node.stacks = self.window.keep(node.stacks, node.next);
            self.steps += 1;
            if node.stacks.is_empty() {
                return node.next;
            }
            if self.window.terminal(node.next) == self.window.tables.end {
                return CLEAR;
            }
            node.next += 1;
            if self.steps >= self.limit {
                return node.next;
            }
        }
    }
}

/// Whether `closer` would close the construct that the topmost token of `stack` opens.
fn opens_what_is_closed_by(tables: &Tables<'_>, stack: &Scratch<'_>, closer: TerminalId) -> bool {
    let closes_top = |closed: &Scratch<'_>| match tables.role(closed.top()) {
        Role::Closer { distance } => closed.height() == stack.height() + distance,
        _ => false,
    };
    tables.role(stack.top()).is_plain() && stack.clone().after(&[closer]).iter().any(closes_top)
}
