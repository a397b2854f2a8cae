//! Layouts, and which of a slide's blocks fills each of their slots.

use super::{Block, Body, Inline, Kind, Look, Nature, Version};

/// How the title and the body are set. A theme styles each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Layout {
    Title,
    Section,
    Content,
    Center,
}

/// Where a picture bleeds to the slide's edges. The text is laid out in the room that is left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum PictureSlot {
    Left,
    Right,
    /// Behind the text.
    Full,
}

/// What `layout=` names. Every layout has slots for a title, a body and a footer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NamedLayout {
    pub(crate) name: &'static str,
    /// Left out, it follows from the text.
    pub(crate) text: Option<Layout>,
    pub(crate) picture: Option<PictureSlot>,
}

const LAYOUTS: [NamedLayout; 7] = [
    NamedLayout { name: "title", text: Some(Layout::Title), picture: None },
    NamedLayout { name: "section", text: Some(Layout::Section), picture: None },
    NamedLayout { name: "content", text: Some(Layout::Content), picture: None },
    NamedLayout { name: "center", text: Some(Layout::Center), picture: None },
    NamedLayout { name: "image-right", text: None, picture: Some(PictureSlot::Right) },
    NamedLayout { name: "image-left", text: None, picture: Some(PictureSlot::Left) },
    NamedLayout { name: "image", text: None, picture: Some(PictureSlot::Full) },
];

/// A slide's blocks, by the slot that each goes in.
pub(crate) struct Slots<'a> {
    /// A heading.
    pub(crate) title: Option<&'a Block>,
    pub(crate) body: Vec<&'a Block>,
    pub(crate) picture: Option<(PictureSlot, &'a Block)>,
    /// What lies over the rest.
    pub(crate) placed: Vec<&'a Block>,
}

impl NamedLayout {
    pub(crate) const NAMES: [&str; LAYOUTS.len()] = {
        let (mut names, mut index) = ([""; LAYOUTS.len()], 0);
        while index < LAYOUTS.len() {
            names[index] = LAYOUTS[index].name;
            index += 1;
        }
        names
    };

    pub(crate) fn named(name: &str) -> Option<Self> {
        LAYOUTS.into_iter().find(|layout| layout.name == name)
    }
}

impl Layout {
    pub(crate) fn name(self) -> &'static str {
        LAYOUTS[self as usize].name
    }
}

impl PictureSlot {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Full => "full",
        }
    }
}

impl<'a> Slots<'a> {
    pub(crate) fn fill(body: &'a Body, layout: Option<NamedLayout>) -> Self {
        let (placed, mut rest): (Vec<&Block>, Vec<&Block>) =
            body.blocks.iter().partition(|block| block.nature() == Nature::Placed);
        let first_picture = rest.iter().position(|block| block.nature() == Nature::Picture);
        let slot = layout.and_then(|layout| layout.picture);
        let picture = slot.zip(first_picture).map(|(slot, at)| (slot, rest.remove(at)));
        let has_title = rest.first().is_some_and(|it| matches!(it.kind, Kind::Heading { .. }));
        Self { title: has_title.then(|| rest.remove(0)), body: rest, picture, placed }
    }

    /// The body is prose and then one picture of no set size, which might look better beside it.
    pub(crate) fn ends_in_picture(&self) -> bool {
        let is_prose = |block: &&Block| {
            use Kind::{Heading, List, Math, Paragraph, Quote};
            matches!(block.kind, Heading { .. } | Paragraph(_) | List { .. } | Quote(_) | Math(_))
        };
        let Some((Block { kind: Kind::Media(inlines), .. }, text)) = self.body.split_last() else {
            return false;
        };
        let mut pictures = inlines.iter().filter(|inline| !matches!(inline, Inline::Text(_)));
        let is_unsized = match (pictures.next(), pictures.next()) {
            (Some(Inline::Image(image)), None) => {
                image.look
                    == Look { plate: image.look.plate, frame: image.look.frame, ..Look::default() }
            }
            (Some(Inline::Open(tag)), None) => {
                tag.attributes.iter().all(|(name, _)| name != "width" && name != "height")
            }
            (first, second) => first.is_some() && second.is_none(),
        };
        is_unsized && !text.is_empty() && text.iter().all(is_prose)
    }
}

impl Block {
    pub(crate) fn nature(&self) -> Nature {
        match &self.kind {
            Kind::Media(_) => Nature::Picture,
            Kind::Component(component) => component.nature(),
            _ => Nature::Content,
        }
    }
}

impl Version {
    pub(crate) fn slots(&self) -> Slots<'_> {
        Slots::fill(&self.body, self.options.layout)
    }

    /// As it was given, or else as it follows from the content.
    pub(crate) fn layout_name(&self) -> &'static str {
        self.options.layout.map_or(self.layout.name(), |layout| layout.name)
    }
}
