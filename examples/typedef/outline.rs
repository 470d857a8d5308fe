//! Prints a tree, a line for each node.

use std::fmt::{self, Write};

use super::ast::{Expr, ExprKind, Statement, StatementKind, Type};

/// Past this depth the lines are not indented further, which keeps the output linear.
const MAX_INDENT: usize = 30;

enum Node<'a> {
    Statement(&'a Statement<'a>),
    Expr(&'a Expr<'a>),
}

/// Uses a stack of its own: `1 + 1 + …` nests to the left, which `max_depth` does not limit.
pub fn outline(program: &[Statement]) -> String {
    let mut text = String::new();
    let roots = program.iter().rev();
    let mut pending: Vec<_> = roots.map(|root| (Node::Statement(root), 1)).collect();
    while let Some((node, depth)) = pending.pop() {
        let (span, (label, children)) = match node {
            Node::Statement(statement) => (&statement.span, open_statement(&statement.kind)),
            Node::Expr(expr) => (&expr.span, open_expr(&expr.kind)),
        };
        let indent = 2 * MAX_INDENT.min(depth);
        let _ = write!(text, "\n{:indent$}{label} at {span:?}", "");
        pending.extend(children.into_iter().rev().map(|child| (child, depth + 1)));
    }
    text
}

fn open_statement<'a>(kind: &StatementKind<'a>) -> (String, Vec<Node<'a>>) {
    match *kind {
        StatementKind::Typedef(of, name) => (format!("type {name} = {of}"), vec![]),
        StatementKind::Variable(of, name, value) => (
            format!("variable {name}: {of}"),
            value.map(Node::Expr).into_iter().collect(),
        ),
        StatementKind::Expr(value) => ("evaluate".to_owned(), vec![Node::Expr(value)]),
        StatementKind::Block(body) => (
            "block".to_owned(),
            body.iter().map(Node::Statement).collect(),
        ),
    }
}

fn open_expr<'a>(kind: &ExprKind<'a>) -> (String, Vec<Node<'a>>) {
    match *kind {
        ExprKind::Number(text) | ExprKind::Variable(text) => (text.to_owned(), vec![]),
        ExprKind::Cast(to, operand) => (format!("cast to {to}"), vec![Node::Expr(operand)]),
        ExprKind::Unary(op, operand) => (format!("unary {op}"), vec![Node::Expr(operand)]),
        ExprKind::Binary(left, op, right) => (
            format!("binary {op}"),
            vec![Node::Expr(left), Node::Expr(right)],
        ),
    }
}

impl fmt::Display for Type<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.name, "*".repeat(self.stars))
    }
}
