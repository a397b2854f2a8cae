//! One version of a slide: the main one, or a variant.

use std::sync::Arc;

use super::{
    Body, Definition, Excerpt, Layout, NodeId, Note, Options, Placement, Remark, Standing, Target,
    Thread,
};
use crate::diagnostic::Span;
use crate::files::{Asset, Files};

#[derive(Debug)]
pub(crate) struct Version {
    /// Empty for the main version.
    pub(crate) name: String,
    pub(crate) standing: Standing,
    /// Its text between separators, in the file that holds it.
    pub(crate) span: Span,
    /// The same, unless all of that is in an included file: then, the text with the `include` in
    /// it.
    pub(crate) frame: Span,
    /// The separator line before it.
    pub(crate) opener: Option<Span>,
    /// The parts of the sources that hold no private text.
    pub(crate) public: Vec<Span>,
    /// The Markdown that `body` was read from.
    pub(crate) excerpt: Excerpt,
    /// The offset of each pause in the excerpt.
    pub(crate) pauses: Vec<usize>,
    pub(crate) body: Arc<Body>,
    /// The definitions that it and its notes take from other slides.
    pub(crate) uses: Vec<Arc<Definition>>,
    pub(crate) layout: Layout,
    /// Set with the theme, if that is a template.
    pub(crate) placement: Option<Placement>,
    pub(crate) options: Options,
    pub(crate) notes: Vec<Note>,
    pub(crate) ai_notes: Vec<Remark>,
    pub(crate) comments: Vec<Thread>,
}

impl Version {
    /// The separator line, if it stands right before the frame.
    pub(crate) fn own_opener(&self) -> Option<Span> {
        self.opener
            .filter(|opener| opener.file == self.frame.file && opener.end == self.frame.start)
    }

    /// Its text from the first thing written in it, or else the separator that opens it.
    pub(crate) fn start(&self, files: &Files) -> Span {
        let text = files.text(self.span).trim_start();
        match self.opener {
            Some(opener) if text.is_empty() => opener,
            _ if text.is_empty() => self.span,
            _ => Span { start: self.span.end - text.len(), ..self.span },
        }
    }

    /// The text of its first heading; may be empty.
    pub(crate) fn title(&self) -> &str {
        &self.body.title
    }

    pub(crate) fn open_comments(&self) -> impl Iterator<Item = &Thread> {
        self.comments.iter().filter(|thread| !thread.resolved)
    }

    /// The planned time, or else how long the notes take to say.
    pub(crate) fn seconds(&self) -> u32 {
        let spoken =
            || self.notes.iter().map(|note| note.body.spoken_seconds).sum::<f64>().round() as u32;
        self.options.seconds.unwrap_or_else(spoken)
    }

    /// What it adds to the length of the talk.
    pub(crate) fn talk_seconds(&self) -> u32 {
        if self.options.appendix { 0 } else { self.seconds() }
    }

    /// Where a node of its body stands in the sources.
    pub(crate) fn locate(&self, node: NodeId) -> Span {
        self.body.ranges.get(node).and_then(|range| self.excerpt.locate(range)).unwrap_or(self.span)
    }

    /// Its Markdown, without notes, AI notes and comments.
    pub(crate) fn content(&self, files: &Files) -> String {
        let mut content = String::new();
        for span in &self.public {
            let mut text = files.text(*span);
            // Private text that had lines of its own leaves no empty lines behind.
            if content.trim_end_matches([' ', '\t']).ends_with('\n')
                && text.trim_start_matches(' ').starts_with('\n')
            {
                content.truncate(content.trim_end_matches([' ', '\t']).len());
                text = &text.trim_start_matches(' ')[1..];
                if content.ends_with("\n\n") {
                    text = text.trim_start_matches('\n');
                }
            }
            content.push_str(text);
        }
        content.trim_start_matches('\n').trim_end().to_owned()
    }

    /// The files that the audience needs to see it.
    pub(crate) fn assets(&self) -> impl Iterator<Item = &Asset> {
        self.body.assets.iter().chain(self.options.backdrop.as_ref().and_then(Target::asset))
    }
}
