//! The nodes that no rule names: repetitions, built-in lists, groups and anonymous rules.

use super::{Builder, Key, Site, type_arguments};
use crate::cfg::Preference;
use crate::diagnostic::Place;
use crate::grammar::names::ListKind;
use crate::grammar::nodes::{Atom, Branch, Derived, Node, Origin, Shape, Written};
use crate::syntax::{Alternative, Body, Repetition};

impl<'a> Builder<'a, '_, '_> {
    pub(super) fn repeat(
        &mut self,
        item: Atom,
        repetition: Repetition,
        place: Place,
        site: Site<'a, '_>,
    ) -> Atom {
        let name = self.name(item).to_owned();
        if repetition == Repetition::Optional {
            return self.derive(Derived::Optional { item }, format!("{name}?"), place, site);
        }
        let shape = Derived::OneOrMore {
            item,
            separator: None,
        };
        match (
            self.derive(shape, format!("{name}+"), place, site),
            repetition,
        ) {
            (Atom::Node(list), Repetition::ZeroOrMore) => self.derive(
                Derived::ZeroOrMore {
                    list,
                    trailer: None,
                },
                format!("{name}*"),
                place,
                site,
            ),
            (list, _) => list,
        }
    }

    pub(super) fn separated(
        &mut self,
        kind: ListKind,
        arguments: [Atom; 2],
        place: Place,
        site: Site<'a, '_>,
    ) -> Atom {
        let (item, separator) = (arguments[0], Some(arguments[1]));
        let name = self.call_name("separated1", &arguments);
        let list = self.derive(Derived::OneOrMore { item, separator }, name, place, site);
        let (list, name, trailer) = match (list, kind) {
            (Atom::Node(list), ListKind::Separated) => (list, "separated", None),
            (Atom::Node(list), ListKind::Trailing) => (list, "trailing", separator),
            _ => return list,
        };
        let name = self.call_name(name, &arguments);
        self.derive(Derived::ZeroOrMore { list, trailer }, name, place, site)
    }

    fn derive(&mut self, derived: Derived, name: String, place: Place, site: Site<'a, '_>) -> Atom {
        let node = Node {
            name,
            place,
            is_inlined: !matches!(derived, Derived::OneOrMore { .. }),
            allows_unused: site.alternative.attributes.lints.allows_unused,
            shape: Shape::Derived(derived, site.alternative),
        };
        self.add(Key::Derived(derived), node)
    }

    pub(super) fn nested(
        &mut self,
        body: &'a Body,
        origin: Origin,
        place: Place,
        site: Site<'a, '_>,
    ) -> Atom {
        let branches = self.branches(body, site.scope);
        let Some(first) = body.alternatives.first() else {
            return Atom::Unknown;
        };
        let type_arguments = type_arguments(body, site.scope.rule, &site.scope.arguments);
        let is_plain =
            body.ty.is_none() && !body.is_damaged && body.alternatives.iter().all(is_only_symbols);
        let key = Key::Nested {
            identity: (!is_plain).then_some(first.number),
            type_arguments: type_arguments.iter().map(|&(_, atom)| atom).collect(),
            branches: branches
                .iter()
                .map(|branch| branch.elements.clone())
                .collect(),
        };
        let sequence = |branch: &Branch<'_>| {
            Vec::from_iter(branch.elements.iter().map(|it| self.name(it.atom))).join(" ")
        };
        let name = match origin {
            Origin::MidRuleAction => "{ => … }".to_owned(),
            _ => format!(
                "({})",
                Vec::from_iter(branches.iter().map(sequence)).join(" | ")
            ),
        };
        let node = Node {
            name,
            place,
            is_inlined: origin == Origin::Nested,
            allows_unused: site.alternative.attributes.lints.allows_unused,
            shape: Shape::Written(Written {
                origin,
                body,
                type_arguments,
                branches,
            }),
        };
        self.add(key, node)
    }
}

fn is_only_symbols(alternative: &Alternative) -> bool {
    let attributes = &alternative.attributes;
    alternative.action.is_none()
        && attributes.prec.is_none()
        && attributes.rank.is_none()
        && attributes.preference == Preference::default()
        && alternative.items.iter().all(|item| item.message.is_none())
}
