//! Statements and functions.

#[cps_lr::cps_rules(of = super::super::grammar::js)]
pub mod rules {
    use super::super::ast::*;

    grammar! {
        #[label("a statement")]
        statement: Statement<'src> = { spanned<statement_kind> }

        statement_kind: StatementKind<'src> = {
            ";" => StatementKind::Empty,
            "debugger" end => StatementKind::Debugger,
            block:block => StatementKind::Block(block.node),
            value:sequence<true, true> end => StatementKind::Expr(value),
            variables:variables<true> end => StatementKind::Var(variables),
            function:function<some<name>> => StatementKind::Function(function),
            label:name ":" body:body => StatementKind::Labelled(label, body),
            #[prefer(shift)] "if" test:head yes:body no:("else" body)? =>
                StatementKind::If(test, yes, no),
            "switch" value:head "{" cases:cases "}" => StatementKind::Switch(value, cases),
            "with" object:head body:body => StatementKind::With(object, body),
            "while" test:head body:body => StatementKind::While(test, body),
            "do" body:body "while" test:head end => StatementKind::DoWhile(body, test),
            "for" "(" head:boxed<for_head> ")" body:body => StatementKind::For(head, body),
            "break" label:name? end => StatementKind::Break(label),
            "continue" label:name? end => StatementKind::Continue(label),
            "return" value:expr? end => StatementKind::Return(value),
            "throw" value:expr end => StatementKind::Throw(value),
            "try" body:block catch:catch finally:("finally" block)? =>
                StatementKind::Try(body, Some(catch), finally),
            "try" body:block "finally" finally:block =>
                StatementKind::Try(body, None, Some(finally)),
        }

        // No other rule accepts an automatic semicolon. So the lexer never inserts one that would
        // be an empty statement, or a part of a `for` head.
        #[label("`;`")]
        end = { ";", AutomaticSemicolon }

        head = { "(" expr ")" }
        body = { boxed<statement> }
        block: Block<'src> = { "{" statements:statement* "}" => Block::new(statements, span!()) }
        catch: Catch<'src> = { boxed<spanned<("catch" "(" name ")" block)>> }

        function<Id>: Box<Function<'src>> = {
            "function" name:Id "(" parameters:separated<name, ","> ")" body:block =>
                Box::new(Function { name, parameters, body }),
        }
        some<X>: Option<X> = { x:X => Some(x) }

        variables<In> = { "var" separated1<variable<In>, ","> }
        variable<In>: Variable<'src> = { spanned<(name ("=" assignment<In, false>)?)> }

        for_head: ForHead<'src> = {
            start:for_start? ";" test:expr? ";" update:expr? => ForHead::Steps(start, test, update),
            start:for_target "in" object:expr => ForHead::In(start, object),
        }

        for_start: ForStart<'src> = {
            variables:spanned<variables<false>> => ForStart::Var(variables),
            value:sequence<false, false> => ForStart::Expr(value),
        }

        for_target: ForStart<'src> = {
            "var" only:variable<false> => ForStart::Var(Spanned::new(vec![only], span!())),
            target:target<operand<false>> => ForStart::Expr(target),
        }

        cases: Vec<Spanned<Case<'src>>> = {
            case*,
            before:case* default:default after:case* =>
                before.into_iter().chain([default]).chain(after).collect(),
        }

        case: Spanned<Case<'src>> = {
            "case" value:expr ":" body:statement* => Spanned::new((Some(value), body), span!()),
        }

        default: Spanned<Case<'src>> = {
            "default" ":" body:statement* => Spanned::new((None, body), span!()),
        }
    }
}
