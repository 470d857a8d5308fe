//! The nodes that no rule names: repetitions, built-in lists, groups, anonymous rules and absent
//! tokens.

use proc_macro2::TokenStream;

use super::{Argument, BranchKey, Builder, Key, Site};
use crate::cfg::Preference;
use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::names::ListKind;
use crate::grammar::nodes::{
    Atom, Branch, Collection, Derived, Need, Node, Origin, Shape, Written,
};
use crate::grammar::terminals::AbsentId;
use crate::grammar::types::type_text;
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
        let arguments = arguments.map(Argument::Symbol);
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

    /// A list like `list`, which is collected into `ty`.
    pub(super) fn collected(
        &mut self,
        list: Atom,
        ty: &'a TokenStream,
        place: Place,
        site: Site<'a, '_>,
    ) -> Atom {
        let name = format!("{} -> {}", self.name(list), type_text(ty));
        match list.node().map(|id| &self.nodes[id].shape) {
            Some(&Shape::Derived(derived @ Derived::OneOrMore { .. }, _)) => {
                let (rule, home) = (site.scope.rule, site.alternative.home);
                let type_arguments = self.type_arguments(Some(ty), rule, &site.scope.arguments);
                let atoms = type_arguments.iter().map(|it| it.1).collect();
                let mut node = site.node(name, place, Shape::Derived(derived, site.alternative));
                node.collection = Some(Collection {
                    ty,
                    type_arguments,
                    home,
                });
                self.add(Key::Collected(derived, ty.to_string(), home, atoms), node)
            }
            Some(&Shape::Derived(Derived::ZeroOrMore { list, trailer }, _)) => {
                match self.collected(Atom::Node(list), ty, place, site) {
                    Atom::Node(list) => {
                        self.derive(Derived::ZeroOrMore { list, trailer }, name, place, site)
                    }
                    unknown => unknown,
                }
            }
            _ if list == Atom::Unknown => list,
            _ => {
                let message = format!(
                    "`{}` is not a list, so it cannot be collected",
                    self.name(list)
                );
                let error = Diagnostic::error(place, message)
                    .note("`-> Type` can follow `*`, `+`, `separated`, `separated1` and `trailing`")
                    .help("an action follows `=>`");
                self.report.add_once_in(site.alternative.number, error);
                Atom::Unknown
            }
        }
    }

    fn derive(&mut self, derived: Derived, name: String, place: Place, site: Site<'a, '_>) -> Atom {
        let mut node = site.node(name, place, Shape::Derived(derived, site.alternative));
        node.is_inlined = !matches!(derived, Derived::OneOrMore { .. });
        self.add(Key::Derived(derived), node)
    }

    pub(super) fn absent(&mut self, id: AbsentId, place: Place, site: Site<'a, '_>) -> Atom {
        self.may_lose_alternatives = true;
        let token = &self.names.terminals.absent.tokens[id];
        let written = Written::new(Origin::AbsentToken, &token.body, Vec::new(), Vec::new());
        let node = site.node(token.spelling.clone(), place, Shape::Written(written));
        self.add(Key::Absent(id), node)
    }

    pub(super) fn nested(
        &mut self,
        body: &'a Body,
        origin: Origin,
        place: Place,
        site: Site<'a, '_>,
    ) -> Atom {
        let branches = self.branches(body, site.scope);
        if branches.is_empty() && !body.is_absent() {
            return Atom::Unknown;
        }
        let type_arguments =
            self.type_arguments(body.written_type(), site.scope.rule, &site.scope.arguments);
        let is_plain =
            body.ty.is_none() && !body.is_damaged && body.alternatives.iter().all(is_only_symbols);
        let is_empty = branches.iter().all(|branch| branch.is_excluded);
        let (kept, lost): (Vec<_>, Vec<_>) =
            branches.iter().partition(|it| is_empty || !it.is_excluded);
        let branch_key = |branch: &&Branch<'_>| BranchKey {
            identity: (!is_plain).then_some(branch.syntax.number),
            is_excluded: branch.is_excluded,
            elements: branch.elements.clone(),
        };
        let type_atoms = type_arguments.iter().map(|&(_, atom)| atom).collect();
        let key = match body.is_absent() {
            true => Key::AbsentBody(std::ptr::from_ref(body).addr(), type_atoms),
            false => Key::Nested {
                type_arguments: type_atoms,
                branches: kept.iter().map(branch_key).collect(),
            },
        };
        let sequence = |branch: &Branch<'_>| {
            Vec::from_iter(branch.elements.iter().map(|it| self.name(it.atom))).join(" ")
        };
        let name = match origin {
            Origin::MidRuleAction => "{ => … }".to_owned(),
            _ => format!(
                "({})",
                Vec::from_iter(kept.into_iter().map(sequence)).join(" | ")
            ),
        };
        let lost = Vec::from_iter(lost.into_iter().flat_map(Branch::children));
        let written = Written::new(origin, body, type_arguments, branches);
        let mut node = site.node(name, place, Shape::Written(written));
        node.is_inlined = origin == Origin::Nested;
        let atom = self.add(key, node);
        // The node may stem from another group, which differs from this one in what it has lost.
        if let Atom::Node(id) = atom {
            self.nodes[id].lost_children.extend(lost);
        }
        atom
    }
}

impl<'a> Site<'a, '_> {
    fn node(self, name: String, place: Place, shape: Shape<'a>) -> Node<'a> {
        Node {
            name,
            place,
            is_inlined: false,
            allows_unused: self.alternative.attributes.lints.allows_unused,
            shape,
            collection: None,
            need: Need::Code,
            lost_children: Vec::new(),
        }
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
