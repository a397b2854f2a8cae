//! Turns drafts into versions, each with the definitions and macros that the talk gives it.

use std::sync::Arc;

use super::answers::{Place, Talk};
use super::definitions::{self, Definitions, Table};
use super::macros::Macros;
use super::rivals;
use crate::deck::{Body, Excerpt, Meta, Name, Note, Slide, Version};
use crate::diagnostic::Diagnostic;
use crate::files::{Files, MAX_TEXT};
use crate::parse::body::Input;
use crate::parse::settings::layout;
use crate::parse::split::draft::Draft;
use crate::parse::{Cache, limits};

/// A definition that is only mentioned is searched and not kept, so one byte in this many counts as
/// borrowed.
const USE_SHARE: usize = 8;

/// A slide whose versions are named and have their standing, but whose Markdown is not yet read.
pub(crate) struct Outline {
    pub(crate) id: Option<String>,
    pub(crate) versions: Vec<Draft>,
}

pub(crate) fn read(
    outlines: Vec<Outline>,
    meta: &Meta,
    files: &mut Files,
    cache: &mut Cache,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Slide> {
    let tables_of = |(slide, outline): (usize, &Outline)| -> Vec<Table> {
        outline.versions.iter().map(|draft| Table::of(draft, slide)).collect()
    };
    let tables: Vec<_> = outlines.iter().enumerate().map(tables_of).collect();
    let winners = Table::winners(tables.iter().flatten());
    let macros = Macros::default();
    let mut reader = VersionReader {
        files,
        cache,
        winners: &winners,
        macros,
        has_begun: false,
        borrowed: 0,
        asking: Vec::new(),
    };
    let mut slides = Vec::with_capacity(outlines.len());
    for (Outline { id, versions: drafts }, own_tables) in outlines.into_iter().zip(&tables) {
        let mut versions = Vec::with_capacity(drafts.len());
        for (draft, own) in drafts.into_iter().zip(own_tables) {
            let span = draft.span();
            versions.push(reader.version(draft, own, (slides.len(), versions.len())));
            if reader.borrowed > MAX_TEXT {
                diagnostics.push(limits::too_much_borrowed().at(span));
                break;
            }
        }
        reader.finish_slide(slides.len(), &versions, diagnostics);
        slides.push(Slide { id, versions });
        if reader.borrowed > MAX_TEXT {
            break;
        }
    }
    diagnostics.extend(reader.answer(&mut slides, &tables, meta));
    diagnostics.extend(rivals::warnings(&slides, &tables, &winners));
    slides
}

struct VersionReader<'a> {
    files: &'a mut Files,
    cache: &'a mut Cache,
    winners: &'a Table,
    /// Those of the slides before this one.
    macros: Macros,
    /// The talk has had its opening slide.
    has_begun: bool,
    /// The sum of [`Body::borrowed`] so far.
    borrowed: usize,
    asking: Vec<Asking>,
}

/// What it takes to read a version again, when its questions to the talk have their answers.
struct Asking {
    place: Place,
    macros: Arc<str>,
    /// How many pauses come before each of its notes.
    note_pauses: Vec<usize>,
}

impl VersionReader<'_> {
    fn body(&mut self, input: Input) -> Arc<Body> {
        let body = self.cache.body(input, self.files);
        self.borrowed += body.borrowed;
        body
    }

    fn version(&mut self, draft: Draft, own: &Table, place: Place) -> Version {
        let (span, frame, opener) = (draft.span(), draft.frame(), draft.opener);
        let Draft {
            variant,
            standing,
            excerpt,
            pauses,
            public,
            options,
            notes,
            ai_notes,
            comments,
            ..
        } = draft;
        let (definitions, macros) = (&Definitions::new(own, self.winners), self.macros.tex());
        let input = Input {
            excerpt: &excerpt,
            pauses: &pauses,
            incremental: options.incremental == Some(true),
            definitions,
            macros: &macros,
            answers: &[],
        };
        let body = self.body(input);
        let note_pauses = notes.iter().map(|(pauses, _)| *pauses).collect();
        let notes = notes.into_iter().map_while(|(pauses, remark)| {
            let excerpt = &Excerpt::detached(remark.text.clone(), remark.span);
            let step = step_after(pauses, &body);
            let input =
                Input { excerpt, pauses: &[], incremental: false, macros: &body.macros, ..input };
            (self.borrowed <= MAX_TEXT).then(|| Note { remark, step, body: self.body(input) })
        });
        let notes: Vec<Note> = notes.collect();

        let elsewhere = |name: &Name| match name {
            Name::Macro(command) if body.own_macros.iter().any(|own| own.name == *command) => None,
            Name::Macro(command) => self.macros.origin(command),
            _ if own.origins.contains_key(name) => None,
            _ => self.winners.origins.get(name),
        };
        let has_definitions = !self.winners.origins.is_empty() || !macros.is_empty();
        let texts = notes
            .iter()
            .map(|note| note.remark.text.as_str())
            .chain([excerpt.text.as_str()])
            .collect();
        let uses = definitions::used(if has_definitions { texts } else { Vec::new() }, elsewhere);
        self.borrowed +=
            uses.iter().map(|definition| definition.markdown.len()).sum::<usize>() / USE_SHARE;

        let layout = layout::choose(&body, options.layout, !self.has_begun);
        let name = variant.unwrap_or_default();
        let asks = |body: &Body| !body.questions.is_empty();
        if asks(&body) || notes.iter().any(|note| asks(&note.body)) {
            self.asking.push(Asking { place, macros, note_pauses });
        }
        Version {
            name,
            standing,
            pauses,
            span,
            frame,
            opener,
            public,
            excerpt,
            body,
            uses,
            layout,
            placement: None,
            options,
            notes,
            ai_notes,
            comments,
        }
    }

    /// Reads each version that has asked something again, with the answers. Returns the error of a
    /// deck that goes over its limit by them.
    fn answer(
        &mut self,
        slides: &mut [Slide],
        tables: &[Vec<Table>],
        meta: &Meta,
    ) -> Option<Diagnostic> {
        if self.asking.is_empty() || self.borrowed > MAX_TEXT {
            self.cache.bibliography.forget_citations();
            return None;
        }
        let talk = Talk::new(slides, meta, &mut self.cache.bibliography);
        for Asking { place, macros, note_pauses } in std::mem::take(&mut self.asking) {
            let Version { excerpt, pauses, body, notes, span, options, .. } =
                &mut slides[place.0].versions[place.1];
            let definitions = &Definitions::new(&tables[place.0][place.1], self.winners);
            let answers = &talk.answers(body, place);
            let input = Input {
                excerpt,
                pauses,
                incremental: options.incremental == Some(true),
                definitions,
                macros: &macros,
                answers,
            };
            self.read_again(body, input);
            for (note, pauses) in notes.iter_mut().zip(note_pauses) {
                let excerpt = &Excerpt::detached(note.remark.text.clone(), note.remark.span);
                let answers = &talk.answers_for_note(&note.body, place);
                let input = Input {
                    excerpt,
                    pauses: &[],
                    incremental: false,
                    macros: &body.macros,
                    answers,
                    definitions,
                };
                self.read_again(&mut note.body, input);
                note.step = step_after(pauses, body);
            }
            if self.borrowed > MAX_TEXT {
                return Some(limits::too_much_borrowed().at(*span));
            }
        }
        None
    }

    fn read_again(&mut self, body: &mut Arc<Body>, input: Input) {
        if !input.answers.is_empty() && self.borrowed <= MAX_TEXT {
            self.borrowed -= body.borrowed;
            *body = self.body(input);
        }
    }

    fn finish_slide(
        &mut self,
        slide: usize,
        versions: &[Version],
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        self.has_begun |= versions.iter().any(|version| version.standing.is_in_talk());
        for version in versions {
            let added = self.macros.add(slide, version);
            diagnostics.extend(added.err().map(|problem| problem.at(version.span)));
        }
    }
}

fn step_after(pauses: usize, body: &Body) -> usize {
    pauses.checked_sub(1).map_or(0, |pause| body.pause_steps[pause])
}
