//! Holds the replies to a request against the oracles and against each other.

use std::fmt::Debug;
use std::ops::Range;

use cps_lr_core::ids::Id;

use crate::compile::{Replies, Reply, Reported, Request};
use crate::meaning::{self, Input, Leaf, Meaning};
use crate::oracle::{self, Verdict};

type Checked = Result<(), String>;

pub fn check(request: &Request<'_>, replies: &Replies) -> Checked {
    for reply in replies {
        same("a panic", reply.value == "panic", false)?;
        same("undropped values", reply.undropped, 0)?;
    }
    let [pull, push, recovery, push_all, with_lead, prefix, direct] = replies;
    same("the direct parser, with its fetches", direct, pull)?;
    let verdict = verdict(request, &meaning::leaves(&request.input));
    if let (Some(index), Some(meaning)) = (request.failing_action, &verdict.meaning) {
        return failing_action(request, &replies[..5], &meaning.actions[index].1);
    }
    let firsts = Vec::from_iter(verdict.errors.first());
    same("the error of pull", facts(&pull.errors), firsts)?;
    pushing(push, pull, &verdict)?;
    parsing_prefix(request, prefix, pull, &verdict)?;
    let errors = Vec::from_iter(&verdict.errors);
    same("the errors of push_all", facts(&push_all.errors), errors)?;
    same("the value of push_all", &push_all.value, &push.value)?;
    same("the actions of push_all", actions(push_all), actions(push))?;
    match &verdict.meaning {
        Some(meaning) if verdict.errors.is_empty() => {
            valid(request, pull, meaning)?;
            same("the actions of push", actions(push), actions(pull))?;
            same("recovery, with its fetches", recovery, pull)?;
            same("the actions with a lead", actions(with_lead), actions(pull))?;
            same("the errors with a lead", with_lead.errors.len(), 0)?;
            same("the value with a lead", &with_lead.value, &pull.value)
        }
        _ => {
            recovering(request, recovery, pull)?;
            recovering(request, with_lead, pull).map_err(|fault| format!("with a lead, {fault}"))
        }
    }
}

fn verdict(request: &Request<'_>, leaves: &[Leaf]) -> Verdict {
    oracle::verdict(request.case, request.entry, leaves, &[])
}

fn same<T: PartialEq + Debug>(what: &str, found: T, right: T) -> Checked {
    if found == right {
        return Ok(());
    }
    Err(format!("{what}\n  is      {found:?}\n  but not {right:?}"))
}

fn facts(errors: &[Reported]) -> Vec<&String> {
    errors.iter().map(|error| &error.facts).collect()
}

fn actions(reply: &Reply) -> Vec<&String> {
    reply.events.iter().filter(|it| *it != "fetch").collect()
}

fn valid(request: &Request<'_>, pull: &Reply, meaning: &Meaning) -> Checked {
    same("the value", &pull.value, &meaning.value)?;
    let (mut found, mut right) = (
        actions(pull),
        Vec::from_iter(meaning.actions.iter().map(|it| &it.0)),
    );
    // An inlined action waits for the alternative that it is part of.
    if request.case.has_inlining() {
        found.sort();
        right.sort();
    }
    same("the actions", found, right)
}

fn failing_action(request: &Request<'_>, replies: &[Reply], span: &Range<usize>) -> Checked {
    let right = format!("Action(\"chosen to fail\") {span:?} []");
    replies.iter().try_for_each(|reply| {
        same("the value", reply.value.as_str(), "none")?;
        same(
            "the actions run",
            Some(actions(reply).len()),
            request.failing_action,
        )?;
        same(
            "the first error",
            facts(&reply.errors).first(),
            Some(&&right),
        )
    })
}

fn pushing(push: &Reply, pull: &Reply, verdict: &Verdict) -> Checked {
    let as_token = |error: &String| error.replace("Lexer(())", "UnexpectedToken");
    let right = Vec::from_iter(verdict.errors.iter().map(as_token));
    same(
        "the errors of push",
        facts(&push.errors),
        right.iter().collect(),
    )?;
    if let Some(error) = pull
        .errors
        .first()
        .filter(|it| !it.facts.starts_with("Lexer"))
    {
        same("the first error of push", &push.errors[0], error)?;
    }
    let right = verdict.meaning.as_ref().map_or("none", |it| &it.value);
    same("the value of push", push.value.as_str(), right)
}

/// A prefix ends before the first item that is refused.
fn parsing_prefix(request: &Request<'_>, prefix: &Reply, pull: &Reply, whole: &Verdict) -> Checked {
    let leaves = meaning::leaves(&request.input);
    let refused = whole
        .errors
        .first()
        .filter(|it| !it.starts_with("UnexpectedEnd"));
    let length = refused.map_or(leaves.len(), |it| {
        leaves.partition_point(|leaf| leaf.span.start < numbers(it)[0])
    });
    let mut left = leaves.len() - length;
    let (taken, rest) = leaves.split_at(length);
    if let Some(meaning) = oracle::verdict(request.case, request.entry, taken, rest).meaning {
        same("the value of a prefix", &prefix.value, &meaning.value)?;
    } else {
        same("the error of a prefix", &prefix.errors, &pull.errors)?;
        left -= usize::from(refused.is_some_and(|it| it.starts_with("Lexer")));
    }
    same(
        "the rest after a prefix",
        prefix.events.last(),
        Some(&format!("{left} left")),
    )
}

fn recovering(request: &Request<'_>, recovery: &Reply, pull: &Reply) -> Checked {
    let case = request.case;
    let errors = facts(&recovery.errors);
    same(
        "the first error of recovery",
        errors.first(),
        facts(&pull.errors).first(),
    )?;
    let starts = Vec::from_iter(recovery.errors.iter().map(|it| numbers(&it.facts)[0]));
    same("errors in order", starts.is_sorted(), true)?;
    let lexer_errors = request.input.iter().filter(|&&it| it == Input::LexerError);
    let reported = errors.iter().filter(|it| it.starts_with("Lexer"));
    same("lexer errors", reported.count(), lexer_errors.count())?;
    if recovery.value == "none" {
        return same(
            "giving up needlessly",
            case.inserts_values && case.is_exact(),
            false,
        );
    }
    // What is popped back to was parsed with other lookaheads, which a resolution may tell apart.
    if case.cfg.error.is_some() && !case.is_exact() {
        return Ok(());
    }
    let Some(repaired) = repaired(request, &recovery.errors, None) else {
        return Ok(());
    };
    let verdict = verdict(request, &repaired);
    same("errors after the repairs", verdict.errors, Vec::new())?;
    same(
        "the repaired value",
        &recovery.value,
        &verdict.meaning.unwrap().value,
    )?;
    no_edit_is_needless(request, &recovery.errors)
}

fn no_edit_is_needless(request: &Request<'_>, errors: &[Reported]) -> Checked {
    let [error] = errors else {
        return Ok(());
    };
    for index in (0..edits(error).count()).filter(|_| tells_of_repair(error)) {
        let leaves = repaired(request, errors, Some(index)).expect("no error is caught");
        let is_valid = verdict(request, &leaves).errors.is_empty();
        same(&format!("valid without edit {index}"), is_valid, false)?;
    }
    Ok(())
}

fn edits(error: &Reported) -> impl Iterator<Item = &str> {
    let pieces = error.repairs.split_inclusive('}');
    pieces.filter(|it| it.contains('{'))
}

fn tells_of_repair(error: &Reported) -> bool {
    error.message.starts_with("missing") || error.message.ends_with(')')
}

/// The input with the reported repairs made, unless spans cannot tell what `error` has popped.
/// Each error's edit with the index `left_out` is not made.
fn repaired(
    request: &Request<'_>,
    errors: &[Reported],
    left_out: Option<usize>,
) -> Option<Vec<Leaf>> {
    let mut leaves = meaning::leaves(&request.input);
    for error in errors {
        let made = edits(error).enumerate().filter(|it| Some(it.0) != left_out);
        let mut repairs = made.map(|it| it.1).peekable();
        let is_skipped = error.facts.starts_with("Lexer") && repairs.peek().is_none();
        if !is_skipped && !tells_of_repair(error) {
            let deletion = repairs.next_if(|it| it.contains("Delete")).map(numbers);
            let span = deletion.map(|ends| ends[0]..ends[1]);
            catch(request, &mut leaves, span, numbers(&error.facts)[0])?;
        }
        for repair in repairs {
            match (repair.contains("Insert"), &numbers(repair)[..]) {
                (true, &[terminal, at]) => insert(&mut leaves, terminal, "new", at..at),
                (_, ends) => leaves.retain(|leaf| {
                    leaf.span.is_empty() || !(ends[0]..ends[1]).contains(&leaf.span.start)
                }),
            }
        }
    }
    Some(leaves)
}

fn catch(
    request: &Request<'_>,
    leaves: &mut Vec<Leaf>,
    span: Option<Range<usize>>,
    at: usize,
) -> Option<()> {
    let span = match span {
        Some(span)
            if leaves
                .iter()
                .any(|leaf| leaf.span == (span.start..span.start)) =>
        {
            return None;
        }
        Some(span) => {
            leaves.retain(|leaf| !(span.start..=span.end).contains(&leaf.span.start));
            span
        }
        None => meaning::after(&leaves[..index_at(leaves, at)]),
    };
    insert(leaves, request.case.cfg.end.index() + 1, "error", span);
    Some(())
}

fn insert(leaves: &mut Vec<Leaf>, terminal: usize, text: &str, span: Range<usize>) {
    let (input, text) = (Input::Token(Id::new(terminal)), text.into());
    leaves.insert(index_at(leaves, span.start), Leaf { input, text, span });
}

fn index_at(leaves: &[Leaf], offset: usize) -> usize {
    leaves.partition_point(|leaf| leaf.span.end <= offset)
}

fn numbers(text: &str) -> Vec<usize> {
    let runs = text.split(|it: char| !it.is_ascii_digit());
    runs.filter_map(|run| run.parse().ok()).collect()
}
