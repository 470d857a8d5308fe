//! Writes the JavaScript example's trees as `acorn.js` writes acorn's.
//!
//! A node is `(Type @start..end field… )`, with ESTree's types, and a list is `[ item… ]`.

use std::borrow::Cow;

use crate::js::ast::*;

pub trait Notation {
    fn write(&self) -> String;
}

fn node(kind: &str, span: &Span, fields: &[&dyn Notation]) -> String {
    let fields = String::from_iter(fields.iter().map(|field| field.write() + " "));
    format!("({kind} @{span:?} {fields})")
}

impl<T: Notation> Notation for Vec<T> {
    fn write(&self) -> String {
        let items = String::from_iter(self.iter().map(|item| item.write() + " "));
        format!("[ {items}]")
    }
}

impl<T: Notation> Notation for Option<T> {
    fn write(&self) -> String {
        self.as_ref().map_or("null".to_owned(), T::write)
    }
}

impl<T: Notation> Notation for Box<T> {
    fn write(&self) -> String {
        T::write(self)
    }
}

macro_rules! written_as_displayed {
    ($($type:ty),*) => {$(
        impl Notation for $type {
            fn write(&self) -> String {
                self.to_string()
            }
        }
    )*};
}

written_as_displayed!(&str, String, Cow<'_, str>, bool, u16);

impl Notation for Name<'_> {
    fn write(&self) -> String {
        node("Identifier", &self.span, &[&self.node])
    }
}

impl Notation for Block<'_> {
    fn write(&self) -> String {
        node("BlockStatement", &self.span, &[&self.node])
    }
}

impl Notation for Variable<'_> {
    fn write(&self) -> String {
        let (name, value) = &self.node;
        node("VariableDeclarator", &self.span, &[name, value])
    }
}

impl Notation for Spanned<Case<'_>> {
    fn write(&self) -> String {
        node("SwitchCase", &self.span, &[&self.node.0, &self.node.1])
    }
}

impl Notation for Spanned<(Name<'_>, Block<'_>)> {
    fn write(&self) -> String {
        node("CatchClause", &self.span, &[&self.node.0, &self.node.1])
    }
}

impl Notation for ForStart<'_> {
    fn write(&self) -> String {
        match self {
            Self::Var(all) => node("VariableDeclaration", &all.span, &[&all.node]),
            Self::Expr(value) => value.write(),
        }
    }
}

impl Notation for Function<'_> {
    fn write(&self) -> String {
        [
            self.name.write(),
            self.parameters.write(),
            self.body.write(),
        ]
        .join(" ")
    }
}

impl Notation for Spanned<Property<'_>> {
    fn write(&self) -> String {
        let (kind, key, value) = match &self.node {
            Property::Value(key, value) => ("init", key, value.write()),
            Property::Getter(key, body) => ("get", key, vec![body.write()].write()),
            Property::Setter(key, name, body) => {
                ("set", key, vec![name.write(), body.write()].write())
            }
        };
        node("Property", &self.span, &[&kind, key, &value])
    }
}

impl Notation for Statement<'_> {
    fn write(&self) -> String {
        use StatementKind::*;

        let node = |kind, fields: &[&dyn Notation]| node(kind, &self.span, fields);
        match &self.node {
            Empty => node("EmptyStatement", &[]),
            Debugger => node("DebuggerStatement", &[]),
            Block(body) => node("BlockStatement", &[body]),
            Expr(value) => node("ExpressionStatement", &[value]),
            Var(variables) => node("VariableDeclaration", &[variables]),
            Function(function) => node("FunctionDeclaration", &[function]),
            Labelled(label, body) => node("LabeledStatement", &[label, body]),
            If(test, yes, no) => node("IfStatement", &[test, yes, no]),
            Switch(value, cases) => node("SwitchStatement", &[value, cases]),
            With(object, body) => node("WithStatement", &[object, body]),
            While(test, body) => node("WhileStatement", &[test, body]),
            DoWhile(body, test) => node("DoWhileStatement", &[body, test]),
            For(head, body) => match &**head {
                ForHead::Steps(start, test, update) => {
                    node("ForStatement", &[start, test, update, body])
                }
                ForHead::In(start, object) => node("ForInStatement", &[start, object, body]),
            },
            Break(label) => node("BreakStatement", &[label]),
            Continue(label) => node("ContinueStatement", &[label]),
            Return(value) => node("ReturnStatement", &[value]),
            Throw(value) => node("ThrowStatement", &[value]),
            Try(body, catch, finally) => node("TryStatement", &[body, catch, finally]),
        }
    }
}

impl Notation for Expr<'_> {
    fn write(&self) -> String {
        use ExprKind::*;

        let node = |kind, fields: &[&dyn Notation]| node(kind, &self.span, fields);
        match &self.node {
            This => node("ThisExpression", &[]),
            Null => node("Literal", &[&"null"]),
            Boolean(value) => node("Literal", &[value]),
            Number(value) => node("Literal", &[&format!("#{}", value.to_bits())]),
            String(units) => node("Literal", &[units]),
            Regex(it) => node("Literal", &[&format!("/{}/{}", it.pattern, it.flags)]),
            Name(name) => node("Identifier", &[name]),
            Array(items) => node("ArrayExpression", &[items]),
            Object(properties) => node("ObjectExpression", &[properties]),
            Function(function) => node("FunctionExpression", &[function]),
            Parenthesized(inner) => node("ParenthesizedExpression", &[inner]),
            New(class, arguments) => node("NewExpression", &[class, arguments]),
            Unary(op, operand) => node("UnaryExpression", &[op, operand]),
            Update(op, target) => node("UpdateExpression", &[op, target]),
            Conditional(test, yes, no) => node("ConditionalExpression", &[test, yes, no]),
            Assign(target, op, value) => {
                let op = op.as_ref().map(BinaryOp::write).unwrap_or_default() + "=";
                node("AssignmentExpression", &[target, &op, value])
            }
            Chain(first, links) => links.iter().fold(first.write(), linked),
        }
    }
}

fn linked(left: String, link: &Spanned<Link>) -> String {
    let node = |kind, fields: &[&dyn Notation]| node(kind, &link.span, fields);
    match &link.node {
        Link::Binary(op, right) => node("BinaryExpression", &[&left, op, right]),
        Link::Field(name) => node("MemberExpression", &[&left, &false, name]),
        Link::Index(index) => node("MemberExpression", &[&left, &true, index]),
        Link::Call(arguments) => node("CallExpression", &[&left, arguments]),
    }
}

macro_rules! written_as {
    ($type:ty { $($variant:ident $text:literal),* $(,)? }) => {
        impl Notation for $type {
            fn write(&self) -> String {
                match self { $(Self::$variant => $text.to_owned()),* }
            }
        }
    };
}

written_as! { UnaryOp {
    Delete "delete", Void "void", Typeof "typeof", Plus "+", Negate "-", BitNot "~", Not "!",
} }

// The first word tells whether the operator is a prefix.
written_as! { UpdateOp {
    PreIncrement "true ++", PreDecrement "true --", PostIncrement "false ++", PostDecrement "false --",
} }

written_as! { BinaryOp {
    Comma ",", Or "||", And "&&", BitOr "|", BitXor "^", BitAnd "&",
    Equal "==", NotEqual "!=", StrictEqual "===", StrictNotEqual "!==",
    Less "<", Greater ">", LessEqual "<=", GreaterEqual ">=", Instanceof "instanceof", In "in",
    ShiftLeft "<<", ShiftRight ">>", ShiftRightUnsigned ">>>",
    Add "+", Subtract "-", Multiply "*", Divide "/", Remainder "%",
} }
