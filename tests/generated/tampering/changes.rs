//! The changes that are made to a state function.

use fastrand::Rng;
use quote::{ToTokens, format_ident};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, ItemFn, parse_quote};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    AnotherRule,
    Swap,
    FreshForParameter,
    UseTwice,
    AnswerWithoutContinuation,
    AnotherType,
}

impl Change {
    pub const ALL: [Self; 6] = [
        Self::AnotherRule,
        Self::Swap,
        Self::FreshForParameter,
        Self::UseTwice,
        Self::AnswerWithoutContinuation,
        Self::AnotherType,
    ];

    /// The errors that show that the change itself is refused, and not a slip in making it.
    pub fn errors(self) -> &'static [&'static str] {
        const LIFETIME: &str = "lifetime may not live long enough";
        const ESCAPE: &str = "borrowed data escapes outside of function";
        const TYPES: &str = "mismatched types";
        const ARGUMENTS: &str = "arguments to this function are incorrect";
        match self {
            Self::AnotherRule | Self::AnotherType => &[TYPES],
            Self::Swap => &[TYPES, ARGUMENTS, LIFETIME, ESCAPE],
            Self::FreshForParameter => &[LIFETIME, ESCAPE],
            Self::UseTwice => &["use of moved value"],
            Self::AnswerWithoutContinuation => {
                &[TYPES, "cannot initialize a tuple struct", LIFETIME]
            }
        }
    }

    /// A copy of `function` for each place where the change can be made. `rules` are the names
    /// of all the grammar's rules.
    pub fn variants(self, function: &ItemFn, rules: &[syn::Ident], rng: &mut Rng) -> Vec<ItemFn> {
        let variant = |skipped| {
            let mut changer = Changer {
                change: self,
                rules,
                rng,
                skipped: Some(skipped),
            };
            let mut copy = function.clone();
            changer.visit_block_mut(&mut copy.block);
            changer.skipped.is_none().then_some(copy)
        };
        (0..).map_while(variant).collect()
    }
}

struct Changer<'a> {
    change: Change,
    rules: &'a [syn::Ident],
    rng: &'a mut Rng,
    /// How many more places are to stay as they are. It is `None` once the change is made.
    skipped: Option<usize>,
}

fn text(expression: &Expr) -> String {
    expression.to_token_stream().to_string()
}

fn is_parameter(expression: &Expr) -> bool {
    matches!(expression, Expr::Path(_))
        && text(expression)
            .strip_prefix('k')
            .is_some_and(|it| it.parse::<u8>().is_ok())
}

fn is_fresh(expression: &Expr) -> bool {
    matches!(expression, Expr::Path(_)) && text(expression).starts_with("here_")
}

fn is_continuation(expression: &Expr) -> bool {
    is_parameter(expression) || is_fresh(expression)
}

impl Changer<'_> {
    fn changed(&mut self, expression: &Expr) -> Option<Expr> {
        match (self.change, expression) {
            (Change::AnotherRule, _) if is_fresh(expression) => {
                let fresh = self.rules.iter().map(|rule| format_ident!("here_{rule}"));
                let others = fresh.filter(|other| *other != text(expression));
                let other = self.rng.choice(Vec::from_iter(others))?;
                Some(parse_quote!(#other))
            }
            (Change::Swap, Expr::Call(call)) => {
                let indices = (0..call.args.len()).filter(|&it| is_continuation(&call.args[it]));
                let [first, second] = self.rng.choose_multiple(indices, 2)[..] else {
                    return None;
                };
                let (mut swapped, arguments) = (call.clone(), &call.args);
                swapped.args[first] = arguments[second].clone();
                swapped.args[second] = arguments[first].clone();
                (text(&arguments[first]) != text(&arguments[second])).then(|| Expr::Call(swapped))
            }
            (Change::FreshForParameter, Expr::MethodCall(call)) if is_parameter(&call.receiver) => {
                let value = &call.args[0];
                Some(parse_quote!(here_Start0.apply(#value)))
            }
            (Change::FreshForParameter, Expr::Call(call)) => {
                let mut call = call.clone();
                let parameters = call.args.iter_mut().filter(|it| is_parameter(it));
                *self.rng.choice(Vec::from_iter(parameters))? = parse_quote!(Cont::HERE);
                Some(Expr::Call(call))
            }
            (Change::UseTwice, _) if is_parameter(expression) => {
                Some(parse_quote!(({ #expression.apply(()); #expression })))
            }
            (Change::AnswerWithoutContinuation, Expr::MethodCall(call))
                if call.method == "apply" =>
            {
                let value = &call.args[0];
                self.rng.choice([
                    value.clone(),
                    parse_quote!(__rt::Answer(#value, __rt::Brand(__rt::PhantomData))),
                    parse_quote!(here_Start0.apply(#value)),
                ])
            }
            (Change::AnotherType, Expr::MethodCall(call)) if call.method == "apply" => {
                let continuation = &call.receiver;
                Some(parse_quote!(#continuation.apply('x')))
            }
            (Change::AnotherType, Expr::Call(call)) if call.args.iter().any(is_continuation) => {
                let mut call = call.clone();
                let value = call
                    .args
                    .iter_mut()
                    .skip(2)
                    .rfind(|it| !is_continuation(it))?;
                *value = parse_quote!('x');
                Some(Expr::Call(call))
            }
            _ => None,
        }
    }
}

impl VisitMut for Changer<'_> {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        let Some(skipped) = self.skipped else { return };
        if let Some(changed) = self.changed(expression) {
            self.skipped = skipped.checked_sub(1);
            if skipped == 0 {
                return *expression = changed;
            }
        }
        match expression {
            // Its left side is no use of a continuation.
            Expr::Assign(assignment) => self.visit_expr_mut(&mut assignment.right),
            _ => visit_mut::visit_expr_mut(self, expression),
        }
    }
}
