//! The reference's way from the words on the grid to rules.

use super::language::{Sentence, sentence};
use super::world::{DOWN, RIGHT, Rule, Thing, World, ahead};

impl World {
    pub fn parse(&mut self) {
        let mut objects = Vec::new();
        loop {
            self.make_rules(&self.sentences(&objects));
            let words = self
                .all("word")
                .into_iter()
                .filter(|it| self.nouns.contains(&it.noun()));
            let mut next = Vec::from_iter(words.map(|it| it.id));
            next.sort_unstable();
            if std::mem::replace(&mut objects, next) == objects {
                return;
            }
        }
    }

    fn sentences(&self, objects: &[usize]) -> Vec<Sentence> {
        let is_word = |it: &Thing| it.is_word || objects.contains(&it.id);
        let words = |at| {
            Vec::from_iter(
                self.things
                    .iter()
                    .copied()
                    .filter(|it| it.at == at)
                    .filter(is_word),
            )
        };
        let mut found: Vec<(Vec<usize>, Sentence)> = Vec::new();
        for head in self
            .things
            .iter()
            .filter(|it| is_word(it) && words(it.at)[0].id == it.id)
        {
            for way in [RIGHT, DOWN]
                .into_iter()
                .filter(|way| words(ahead(head.at, way + 2)).is_empty())
            {
                let (mut readings, mut at) = (vec![Vec::new()], head.at);
                while let stack @ [_, ..] = &words(at)[..] {
                    let longer = |start: &Vec<Thing>| {
                        Vec::from_iter(stack.iter().map(|&it| [&start[..], &[it]].concat()))
                    };
                    (readings, at) = (readings.iter().flat_map(longer).collect(), ahead(at, way));
                }
                for mut rest in readings.iter().map(Vec::as_slice) {
                    while !rest.is_empty() {
                        let Some(read) = sentence(&Vec::from_iter(rest.iter().map(|it| it.name)))
                        else {
                            rest = &rest[1..];
                            continue;
                        };
                        let ids = Vec::from_iter(rest[..read.length].iter().map(|it| it.id));
                        rest = &rest[read.last_target..];
                        if found.iter().all(|(other, _)| *other != ids) {
                            found.push((ids, read));
                        }
                    }
                }
            }
        }
        found.into_iter().map(|(_, sentence)| sentence).collect()
    }

    fn make_rules(&mut self, sentences: &[Sentence]) {
        let mut clauses = Vec::new();
        for sentence in sentences {
            for &subject in &sentence.subjects {
                let targets = sentence.targets.iter();
                clauses.extend(
                    targets.map(|&(verb, target)| (subject, verb, target, &sentence.conditions)),
                );
            }
        }
        let mut members = Vec::new();
        for &(subject, verb, target, conditions) in &clauses {
            if subject.0 != "group" && (verb, target) == ("is", ("group", false)) {
                members.extend(
                    self.expand(subject)
                        .into_iter()
                        .map(|noun| (noun, conditions.clone())),
                );
            }
        }
        let mut member_nouns = [&["text", "empty"], &self.nouns[..]].concat();
        member_nouns.retain(|&noun| members.iter().any(|member| member.0 == noun));
        clauses.retain(|&(subject, verb, target, _)| {
            (subject.0, verb, target.0) != ("group", "is", "group")
        });
        let none = Vec::new();
        clauses.push((("text", false), "is", ("push", false), &none));

        self.rules.clear();
        for (subject, verb, (target, not), conditions) in clauses {
            let subjects = match subject {
                ("group", false) => members.clone(),
                _ => self
                    .expand(subject)
                    .into_iter()
                    .map(|noun| (noun, Vec::new()))
                    .collect(),
            };
            let targets = match target {
                "all" => self.nouns.clone(),
                "group" if verb != "is" => member_nouns.clone(),
                _ => vec![target],
            };
            for (noun, enrolling) in subjects {
                self.rules.extend(targets.iter().map(|&one| Rule {
                    subject: noun,
                    verb,
                    target: one,
                    not,
                    is_all: target == "all",
                    conditions: [&conditions[..], &enrolling].concat(),
                    member: (subject.0 == "group").then_some(!subject.1),
                }));
            }
        }
    }
}
