//! `#[cps_rules(of = ..)]`: whose names an action and a type use.

use cps_lr::{cps_grammar, cps_rules};

#[derive(Debug, PartialEq)]
pub struct Node(char);

#[cps_grammar]
mod whole {
    use super::Node;

    grammar! {
        tokens char { "a" => 'a', "b" => 'b', "c" => 'c', "!" => '!' }
        rules super::first, super::second;
        rules super::first;

        pub nodes = { (a | b | c)* }
        pub items = { "!" first_item second_item }
        c: Node = { "c" => Node('c') }
    }
}

#[cps_rules(of = super::whole)]
mod first {
    use super::*;

    type Item = u8;

    fn make() -> Node {
        Node('a')
    }

    grammar! {
        rules second;
        a: Node = { "a" => make() }
        first_item: Item = { "a" => 1 }
    }
}

#[cps_rules(of = crate::parts::whole)]
mod second {
    use super::Node;

    type Item = &'static str;

    fn make() -> Node {
        Node('b')
    }

    /// The grammar cannot name it, and reaches it only through this module.
    #[cps_lr::cps_rules(of = crate::parts::whole)]
    mod hidden {
        use super::{Node, make};

        grammar! {
            #[cfg(test)] b: Node = { "b" => make() }
            #[cfg(not(test))] b: Missing = { missing }
        }
    }

    #[cps_lr::cps_rules(of = crate::parts::whole)]
    mod switched_off {
        #[cfg(not(test))]
        grammar! { b = { missing } }
    }

    grammar! {
        rules hidden, switched_off;
        second_item: Item = { "b" => "two" }
    }
}

#[test]
fn each_module_has_its_own_names() {
    assert_eq!(whole::items::parse_tokens("!ab".chars()), Ok((1, "two")));
}

#[test]
fn a_type_that_is_spelled_alike_is_inferred_across_modules() {
    let nodes = whole::nodes::parse_tokens("cab".chars()).unwrap();
    assert_eq!(nodes, ['c', 'a', 'b'].map(Node));
}

pub trait Builder {
    type Tree;
    fn leaf(&mut self) -> Self::Tree;
}

impl Builder for u8 {
    type Tree = u8;
    fn leaf(&mut self) -> u8 {
        *self += 1;
        *self
    }
}

macro_rules! part {
    ($name:ident of $grammar:path { $($rules:tt)* }) => {
        #[cps_lr::cps_rules(of = $grammar)]
        mod $name {
            use crate::parts::Builder;
            grammar! { $($rules)* }
        }
    };
}

#[test]
fn a_part_may_come_from_a_macro_and_stand_in_a_function() {
    #[cps_grammar(glr)]
    mod generic {
        use crate::parts::Builder;

        part!(leaves of super { leaf: B::Tree = { "x" => builder.leaf() } });

        grammar! {
            tokens char { "x" => 'x' }
            generics<B: Builder>;
            context builder: &mut B;
            rules leaves;
            pub all = { leaf* }
        }
    }
    assert_eq!(
        generic::all::parse_tokens("xx".chars(), &mut 4).unwrap(),
        [5, 6]
    );
}
