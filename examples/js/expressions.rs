//! Expressions. Two flags choose among the copies of these rules:
//!
//! - `In` allows the operator `in`. It is false at the start of a `for` head, as in the standard.
//! - `Start` is true at the start of a statement, where `{` and `function` begin no expression.

#[cps_lr::cps_rules(of = super::super::grammar::js)]
pub mod rules {
    use std::borrow::Cow;

    use super::super::ast::*;

    grammar! {
        #[inline]
        expr = { sequence<true, false> }

        // An expression without a comma, for where commas separate.
        #[inline]
        item = { assignment<true, false> }

        sequence<In, Start>: Expr<'src> = {
            assignment<In, Start>,
            left:sequence<In, Start> "," right:assignment<In, false> =>
                left.then(Link::Binary(BinaryOp::Comma, right), span!()),
        }

        #[label("an expression")]
        assignment<In, Start>: Expr<'src> = {
            binary<In, Start>,
            test:binary<In, Start> "?" yes:item ":" no:assignment<In, false> =>
                Expr::new(ExprKind::Conditional(test.into(), yes.into(), no.into()), span!()),
            target:target<operand<Start>> op:assign_op value:assignment<In, false> =>
                Expr::new(ExprKind::Assign(target.into(), op, value.into()), span!()),
        }

        binary<In, Start>: Expr<'src> = {
            unary<Start>,
            left:binary<In, Start> op:binary_op<In> right:binary<In, false> =>
                left.then(Link::Binary(op, right), span!()),
        }

        #[label("an expression")]
        unary<Start>: Expr<'src> = {
            operand<Start>,
            op:unary_op operand:unary<false> =>
                Expr::new(ExprKind::Unary(op, operand.into()), span!()),
            op:prefix_op target:target<unary<false>> =>
                Expr::new(ExprKind::Update(op, target.into()), span!()),
            target:target<operand<Start>> op:postfix_op =>
                Expr::new(ExprKind::Update(op, target.into()), span!()),
        }

        // After this error, a recovering parse goes on to find the later ones.
        #[recoverable]
        target<X>: Expr<'src> = {
            target:X => match target.is_assignable() {
                true => target,
                false => return Err("only a variable or a property can be assigned to"),
            }
        }

        // The standard calls this a left-hand-side expression.
        operand<Start> = { bare_new<Start>, call<Start> }

        // Each list of arguments goes to the nearest `new` before it that has none.
        bare_new<Start>: Expr<'src> = {
            member<Start>,
            "new" class:bare_new<false> =>
                Expr::new(ExprKind::New(class.into(), Vec::new()), span!()),
        }

        call<Start>: Expr<'src> = {
            callee:(member<Start> | call<Start>) arguments:arguments =>
                callee.then(Link::Call(arguments), span!()),
            object:call<Start> access:access => object.then(access, span!()),
        }

        #[label("an expression")]
        member<Start>: Expr<'src> = {
            spanned<primary<Start>>,
            object:member<Start> access:access => object.then(access, span!()),
            "new" class:member<false> arguments:arguments =>
                Expr::new(ExprKind::New(class.into(), arguments), span!()),
        }

        arguments = { "(" separated<item, ","> ")" }

        access: Link<'src> = {
            "." name:spanned<property_name> => Link::Field(name),
            "[" index:expr "]" => Link::Index(index),
        }

        primary<Start>: ExprKind<'src> = {
            "this" => ExprKind::This,
            "null" => ExprKind::Null,
            "true" => ExprKind::Boolean(true),
            "false" => ExprKind::Boolean(false),
            number_or_string,
            regex:Regex => ExprKind::Regex(regex),
            name:Name => ExprKind::Name(name),
            "(" inner:expr ")" => ExprKind::Parenthesized(inner.into()),
            "[" mut items:(item? ",")* last:item? "]" => {
                items.extend(last.map(Some));
                ExprKind::Array(items)
            }
            #[if(!Start)] "{" properties:trailing<spanned<property>, ","> "}" =>
                ExprKind::Object(properties),
            #[if(!Start)] function:function<name?> => ExprKind::Function(function),
        }

        number_or_string: ExprKind<'src> = {
            number:Number => ExprKind::Number(number),
            string:String => ExprKind::String(string),
        }

        #[label("a property")]
        property: Property<'src> = {
            key:spanned<key> ":" value:item => Property::Value(key, value),
            "get" key:spanned<key> "(" ")" body:block => Property::Getter(key, body),
            "set" key:spanned<key> "(" name:name ")" body:block =>
                Property::Setter(key, name, body),
        }

        #[label("a property's name")]
        key: ExprKind<'src> = { name:property_name => ExprKind::Name(name), number_or_string }

        // `get` and `set` are listed because a soft keyword stays one wherever the keyword fits.
        #[label("a name")]
        property_name: Cow<'src, str> = {
            Name, Reserved, "get" => "get".into(), "set" => "set".into(),
        }
    }
}
