//! Rewrites the exits of actions.
//!
//! In LALRPOP an action after `=>?` gives a `Result`, and any other gives its value. Here the end
//! of an action gives the value, and in a grammar with `error` its `return` and `?` give a `Result`.

use syn::spanned::Spanned;
use syn::{Expr, Member};

use super::exits::{self, Exits, tails};
use super::rust::{self, Edit};
use crate::lalrpop::Span;

/// The types that the module's errors have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ErrorTypes {
    /// The author's error type and `cps_lr::Error`.
    Own,
    /// The `ParseError` and the `ErrorRecovery` of `lalrpop_util`.
    Lalrpop,
}

/// An action of type `ty` that followed `=>`, for a grammar in which others can fail.
pub fn infallible(code: &str, ty: &str) -> String {
    // Macros that return on their own are mostly made for these types.
    let is_wary = code.contains('!')
        && rust::words(ty)
            .next()
            .is_some_and(|it| ["Option", "Result"].contains(&it));
    if !is_wary && !exits::may_exit(code) {
        return code.to_owned();
    }
    let action = exits::parse(code);
    let has_only_returns = |it: &Exits<'_>| {
        it.tried.is_empty() && !it.has_exit_in_macro && !(is_wary && it.has_unknown_macro)
    };
    let Some(exits) = action.as_ref().map(Exits::of).filter(has_only_returns) else {
        return format!("(|| {code})()");
    };
    let edits = exits
        .returns
        .iter()
        .flat_map(|it| match it.expr.as_deref().map(bytes) {
            Some(value) => vec![insert(value.start, "Ok("), insert(value.end, ")")],
            None => vec![insert(bytes(it).end, " Ok(())")],
        });
    rust::apply(code, edits.collect())
}

/// An action that followed `=>?`. With `ErrorTypes::Own` it is `None` unless each error that the
/// action can give is written as `ParseError::User { error }`.
pub fn fallible(code: &str, types: ErrorTypes) -> Option<String> {
    let Some(action) = exits::parse(code) else {
        return (types == ErrorTypes::Lalrpop).then(|| format!("return {code}"));
    };
    let (exits, tails, mut edits) = (Exits::of(&action), tails(&action), Vec::new());
    if types == ErrorTypes::Own {
        (!exits.has_exit_in_macro && !exits.has_unknown_macro).then_some(())?;
        exits
            .tried
            .iter()
            .all(|it| is_fit_for_question_mark(it))
            .then_some(())?;
        let returned = exits.returns.iter().filter_map(|it| it.expr.as_deref());
        let results = returned.chain(exits.tried).chain(tails.iter().copied());
        for result in results {
            for (wrapper, error) in written_errors(result)? {
                edits.extend(keep_only(bytes(error), bytes(wrapper)));
            }
        }
    }
    for tail in tails.into_iter().filter(|it| !diverges(it)) {
        let span = bytes(tail);
        if let Some(value) = argument_of(tail, "Ok") {
            edits.extend(unwrap_value(code, tail, value));
        } else if types == ErrorTypes::Own
            && matches!(tail, Expr::MethodCall(_))
            && is_fit_for_question_mark(tail)
        {
            edits.push(insert(span.end, "?"));
        } else {
            edits.push(insert(span.start, "return "));
        }
    }
    Some(rust::apply(code, edits))
}

fn bytes(node: &impl Spanned) -> Span {
    node.span().byte_range()
}

fn insert(at: usize, text: &str) -> Edit {
    (at..at, text.to_owned())
}

fn keep_only(inner: Span, outer: Span) -> [Edit; 2] {
    [outer.start..inner.start, inner.end..outer.end].map(|it| (it, String::new()))
}

/// Takes `Ok` off a value. The parentheses stay if they hold a comment, or if the value could be
/// read as a statement with more after it.
fn unwrap_value(code: &str, call: &Expr, value: &Expr) -> Vec<Edit> {
    let (outer, inner) = (bytes(call), bytes(value));
    let around = [&code[outer.start..inner.start], &code[inner.end..outer.end]].concat();
    let is_block = matches!(value, Expr::Block(_) | Expr::If(_) | Expr::Match(_));
    let starts_with_block = code[inner.clone()].starts_with('{')
        || (rust::words(&code[inner.clone()]).next())
            .is_some_and(|it| ["if", "match", "unsafe", "loop"].contains(&it));
    if around.contains('/') || starts_with_block && !is_block {
        let comma = code[inner.end..]
            .trim_start()
            .strip_prefix(',')
            .map(|rest| code.len() - rest.len());
        let removed = [
            outer.start..outer.start + "Ok".len(),
            inner.end..comma.unwrap_or(inner.end),
        ];
        return removed.map(|it| (it, String::new())).into();
    }
    keep_only(inner, outer).into()
}

fn argument_of<'a>(expression: &'a Expr, function: &str) -> Option<&'a Expr> {
    let Expr::Call(call) = expression else {
        return None;
    };
    let is_named = matches!(&*call.func, Expr::Path(it) if it.path.is_ident(function));
    call.args
        .first()
        .filter(|_| is_named && call.attrs.is_empty())
}

fn diverges(expression: &Expr) -> bool {
    let panics = ["panic", "todo", "unimplemented", "unreachable"];
    match expression {
        Expr::Macro(it) => panics.iter().any(|name| it.mac.path.is_ident(name)),
        _ => matches!(expression, Expr::Return(_)),
    }
}

/// Each `ParseError::User { error }` that can be the error of `result`, with the value of its
/// field. It is `None` if there can be other errors.
fn written_errors(result: &Expr) -> Option<Vec<(&Expr, &Expr)>> {
    let Expr::MethodCall(call) = result else {
        return match argument_of(result, "Err") {
            Some(error) => tails(error).into_iter().map(user_error).collect(),
            None => (argument_of(result, "Ok").is_some() || diverges(result)).then(Vec::new),
        };
    };
    let ends = match call.args.first()? {
        Expr::Closure(it) if !Exits::of(&it.body).is_empty() => return None,
        Expr::Closure(closure) => tails(&closure.body),
        argument => tails(argument),
    };
    match call.method.to_string().as_str() {
        "map_err" | "ok_or" | "ok_or_else" => ends.into_iter().map(user_error).collect(),
        "map" => written_errors(&call.receiver),
        "and_then" => {
            let results = ends.into_iter().chain([&*call.receiver]);
            Some(
                results
                    .map(written_errors)
                    .collect::<Option<Vec<_>>>()?
                    .concat(),
            )
        }
        _ => None,
    }
}

fn user_error(wrapper: &Expr) -> Option<(&Expr, &Expr)> {
    let Expr::Struct(literal) = wrapper else {
        return None;
    };
    let is_error =
        |it: &&syn::FieldValue| matches!(&it.member, Member::Named(name) if name == "error");
    let field = literal.fields.iter().find(is_error)?;
    (literal.path.segments.last()?.ident == "User").then_some((wrapper, &field.expr))
}

/// `?` converts the error, so it needs one whose type does not depend on where it goes.
fn is_fit_for_question_mark(result: &Expr) -> bool {
    written_errors(result).is_some_and(|it| it.first().is_some_and(|it| has_own_type(it.1)))
}

fn has_own_type(error: &Expr) -> bool {
    match error {
        Expr::Call(call) => {
            matches!(&*call.func, Expr::Path(it) if it.path.segments.iter().any(|it| is_type_or_variant(&it.ident.to_string())))
        }
        Expr::MethodCall(call) => ["clone", "to_owned", "to_string"]
            .iter()
            .any(|it| call.method == it),
        Expr::Macro(call) => call.mac.path.is_ident("format"),
        Expr::Lit(literal) => matches!(literal.lit, syn::Lit::Str(_)),
        _ => matches!(error, Expr::Path(_) | Expr::Struct(_)),
    }
}

fn is_type_or_variant(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && !["Default", "From", "Into"].contains(&name)
}
